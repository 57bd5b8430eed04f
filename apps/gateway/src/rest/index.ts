import { AD_AGENT } from '@backline/ads';
import { type Agent, InputError } from '@backline/contracts';
import type { FastifyInstance } from 'fastify';
import { serializerCompiler, type ZodTypeProvider } from 'fastify-type-provider-zod';
import { z } from 'zod';
import type { GatewayContext } from '../context.ts';
import { parseBody } from '../http/read-body.ts';
import { adminUserRoutes } from './accounts/admin-users.ts';
import { apiKeyRoutes } from './accounts/api-keys.ts';
import { businessRoutes } from './accounts/businesses.ts';
import { creditRoutes } from './accounts/credits.ts';
import { memberRoutes } from './accounts/members.ts';
import { planRoutes } from './accounts/plans.ts';
import { usageRoutes } from './accounts/usage.ts';
import { userRoutes } from './accounts/users.ts';
import { adRoutes } from './ads/ads.ts';
import { djRoutes } from './ads/djs.ts';
import { fileRoutes } from './ads/files.ts';
import { networkRoutes } from './ads/network.ts';
import { orderRoutes } from './ads/orders.ts';
import { vastRoutes } from './ads/vast.ts';
import { boardSessionRoutes } from './operations/board-session.ts';
import { overviewRoutes } from './operations/overview.ts';
import { ownersTaskRoutes } from './operations/owners-tasks.ts';
import { ownersWebhookRoutes } from './operations/owners-webhooks.ts';
import { recordRoutes } from './operations/records.ts';
import { failure } from './schemas.ts';
import { setupRoutes } from './setup.ts';
import { studioRoutes } from './studio.ts';
import { libraryRoutes } from './tasks/library.ts';
import { taskFileRoutes } from './tasks/task-files.ts';
import { webhookRoutes } from './tasks/webhooks.ts';

const ROUTES = [
  studioRoutes,
  userRoutes,
  apiKeyRoutes,
  businessRoutes,
  memberRoutes,
  creditRoutes,
  usageRoutes,
  planRoutes,
  adminUserRoutes,
  overviewRoutes,
  ownersTaskRoutes,
  ownersWebhookRoutes,
  boardSessionRoutes,
  recordRoutes,
  libraryRoutes,
  taskFileRoutes,
  webhookRoutes,
];
/** Served only where the ad agent can be reached. */
const AD_ROUTES = [adRoutes, fileRoutes, djRoutes, networkRoutes, vastRoutes];

export async function serveRest(
  app: FastifyInstance,
  context: GatewayContext,
  offered: readonly Agent[],
): Promise<void> {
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

      for (const routes of ROUTES) routes(api, context);
      setupRoutes(api, context, offered);
      const adAgent =
        offered.some(({ name, route }) => name === AD_AGENT || route) && context.engine.agents.get(AD_AGENT);
      if (!adAgent) return;
      for (const routes of AD_ROUTES) routes(api, context);
      await api.register((forms) => orderRoutes(forms.withTypeProvider<ZodTypeProvider>(), context, adAgent));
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
