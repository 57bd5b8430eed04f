import { type Agent, InputError } from '@backline/contracts';
import type { FastifyInstance } from 'fastify';
import { serializerCompiler, type ZodTypeProvider } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { parseBody } from '../read-body.ts';
import type { Site } from '../site.ts';
import { AD_AGENT } from '../station/catalogue.ts';
import { adminRoutes } from './admin.ts';
import { adRoutes } from './ads.ts';
import { boardSessionRoutes } from './board-session.ts';
import { businessRoutes } from './businesses.ts';
import { djRoutes } from './djs.ts';
import { fileRoutes } from './files.ts';
import { libraryRoutes } from './library.ts';
import { networkRoutes } from './network.ts';
import { operationRoutes } from './operations.ts';
import { orderRoutes } from './orders.ts';
import { planRoutes } from './plans.ts';
import { failure } from './schemas.ts';
import { setupRoutes } from './setup.ts';
import { studioRoutes } from './studio.ts';
import { taskFileRoutes } from './task-files.ts';
import { userRoutes } from './users.ts';
import { webhookRoutes } from './webhooks.ts';

export async function serveRest(app: FastifyInstance, site: Site, offered: readonly Agent[]): Promise<void> {
  await app.register(
    async (scope) => {
      const api = scope.withTypeProvider<ZodTypeProvider>();
      readJsonBodies(api);
      api.setSerializerCompiler(serializerCompiler);
      api.setValidatorCompiler<z.ZodType>(({ schema, httpPart = 'request' }) => (data: unknown) => {
        const parsed = schema.safeParse(data ?? {}, { error: explainUnknownKeys, reportInput: true });
        if (!parsed.success)
          return { error: InputError.from(parsed.error.issues.map(explainAbsence), httpPart) };
        return { value: httpPart === 'headers' ? data : parsed.data };
      });
      api.addHook('onRoute', ({ schema }) => {
        if (schema) schema.response = { ...(schema.response as object), '4xx': failure };
      });

      for (const routes of [
        studioRoutes,
        userRoutes,
        businessRoutes,
        planRoutes,
        adminRoutes,
        operationRoutes,
        boardSessionRoutes,
        libraryRoutes,
        taskFileRoutes,
        webhookRoutes,
      ]) {
        routes(api, site);
      }
      setupRoutes(api, site, offered);
      const adAgent =
        offered.some(({ name, route }) => name === AD_AGENT || route) && site.engine.agents.get(AD_AGENT);
      if (!adAgent) return;
      for (const routes of [adRoutes, fileRoutes, djRoutes, networkRoutes]) routes(api, site);
      await api.register((forms) => orderRoutes(forms.withTypeProvider<ZodTypeProvider>(), site, adAgent));
    },
    { prefix: '/api/v1' },
  );
}

/** Clients name a type for a body that they do not send, and curl calls JSON a form. */
function readJsonBodies(app: FastifyInstance): void {
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', { parseAs: 'string' }, async (_: unknown, body: unknown) =>
    body === '' ? undefined : parseBody(body),
  );
}

function explainUnknownKeys(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code !== 'unrecognized_keys' || !(issue.inst instanceof z.ZodObject)) return undefined;
  return `has no field ${issue.keys[0]?.slice(0, 60)}. The fields are: ${Object.keys(issue.inst.shape).join(', ')}.`;
}

function explainAbsence(issue: z.core.$ZodIssue): z.core.$ZodIssue {
  return issue.code === 'invalid_type' && issue.input === undefined
    ? { ...issue, message: 'is missing.' }
    : issue;
}
