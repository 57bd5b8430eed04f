import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { installedFile, VERSION } from '@backline/config';
import swagger from '@fastify/swagger';
import swaggerUi from '@fastify/swagger-ui';
import type { FastifyInstance } from 'fastify';
import { jsonSchemaTransform, jsonSchemaTransformObject } from 'fastify-type-provider-zod';
import { LIBRARY_PAGE_POLICY } from '../static/page-policy.ts';

const PAGE_FILES = installedFile('dist/assets/swagger-ui/static');

/** Describes the routes that are added after this, at `/docs` for people and `/docs/json` for programs. */
export async function serveOpenApi(app: FastifyInstance, publicUrl: string | undefined): Promise<void> {
  await app.register(swagger, {
    openapi: {
      openapi: '3.1.0',
      info: {
        title: 'Backline',
        version: VERSION,
        description:
          'Ads, their delivery, accounts and credits. The agents themselves speak A2A, and have cards. Any request may name a business in X-Business-Id.',
      },
      ...(publicUrl && { servers: [{ url: publicUrl }] }),
      components: {
        securitySchemes: {
          apiKey: { type: 'apiKey', in: 'header', name: 'X-API-Key' },
          bearer: { type: 'http', scheme: 'bearer', description: 'A key, or an OpenID Connect ID token' },
        },
      },
      security: [{ apiKey: [] }, { bearer: [] }],
    },
    // The dialects' routes have no tags. Their own specifications describe them.
    hideUntagged: true,
    transform(route) {
      const { schema, url } = jsonSchemaTransform(route);
      return { url, schema: route.route.config?.keyless ? { ...schema, security: [] } : schema };
    },
    transformObject: jsonSchemaTransformObject,
  });
  await app.register(async (pages) => {
    pages.addHook('onRoute', (route) => {
      route.config = { ...route.config, page: true };
    });
    // Left to itself, the page would send the document's address to a validator on another host.
    await pages.register(swaggerUi, {
      routePrefix: '/docs',
      indexPrefix: publicUrl && new URL(publicUrl).pathname.replace(/\/$/, ''),
      baseDir: PAGE_FILES,
      logo: { type: 'image/svg+xml', content: await readFile(join(PAGE_FILES, 'logo.svg')) },
      staticCSP: LIBRARY_PAGE_POLICY,
      validatorUrl: false,
      theme: { title: 'Backline API' },
    });
  });
}
