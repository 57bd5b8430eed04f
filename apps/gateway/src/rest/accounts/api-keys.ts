import { createApiKey, findUser, listApiKeys, revokeApiKey, userOf } from '@backline/accounts';
import type { ApiKeyRow } from '@backline/database';
import { z } from 'zod';
import type { GatewayContext } from '../../context.ts';
import type { Api } from '../api.ts';
import { once } from '../once.ts';
import { byId, idempotent, name, nextOf, nextPage, noContent, pageWanted, paging } from '../schemas.ts';

const tags = ['Users'];

const keyBody = z.object({
  id: z.string(),
  name: z.string(),
  prefix: z.string(),
  created_at: z.iso.datetime(),
  revoked_at: z.iso.datetime().nullable(),
});

const newKey = z.strictObject({ name: name.default('API key') });
export const newKeyBody = keyBody.extend({
  key: z.string().nullable().describe('Shown once. Null in the answer to a repeat'),
});

export type KeyBody = z.output<typeof keyBody>;
export type NewKeyBody = z.output<typeof newKeyBody>;

function writeKey({ id, name, prefix, createdAt, revokedAt }: ApiKeyRow): KeyBody {
  return {
    id,
    name,
    prefix,
    created_at: createdAt.toISOString(),
    revoked_at: revokedAt?.toISOString() ?? null,
  };
}

function writeNewKey(made: ApiKeyRow & { key: string }): NewKeyBody {
  return { ...writeKey(made), key: made.key };
}

export function apiKeyRoutes(api: Api, { engine: { db } }: GatewayContext): void {
  api.post(
    '/users/api-keys',
    {
      schema: {
        tags,
        summary: 'Make an API key',
        headers: idempotent,
        body: newKey,
        response: { 201: newKeyBody },
      },
    },
    async (request, reply) => {
      const user = userOf(request.caller);
      const made = await once(db, request, async (transaction) =>
        writeNewKey(await createApiKey(transaction, user, request.body.name)),
      );
      return reply.code(201).send(made);
    },
  );

  api.get(
    '/users/api-keys',
    {
      schema: {
        tags,
        summary: 'Your API keys',
        querystring: paging,
        response: { 200: z.object({ api_keys: z.array(keyBody), ...nextPage }) },
      },
    },
    async ({ caller, query }) => {
      const page = await listApiKeys(db, userOf(caller), pageWanted(query));
      return { api_keys: page.rows.map(writeKey), ...nextOf(page) };
    },
  );

  api.delete(
    '/users/api-keys/:id',
    { schema: { tags, summary: 'Revoke an API key', params: byId, response: { 204: noContent } } },
    async ({ caller, params }, reply) => {
      await revokeApiKey(db, userOf(caller), params.id);
      return reply.code(204).send();
    },
  );

  api.post(
    '/admin/users/:id/api-keys',
    {
      config: { staffOnly: true },
      schema: {
        tags: ['Admin'],
        summary: 'Make a key for a user who has lost theirs',
        params: byId,
        headers: idempotent,
        body: newKey,
        response: { 201: newKeyBody },
      },
    },
    async (request, reply) => {
      const user = await findUser(db, request.params.id);
      const made = await once(db, request, async (transaction) =>
        writeNewKey(await createApiKey(transaction, user, request.body.name)),
      );
      return reply.code(201).send(made);
    },
  );
}
