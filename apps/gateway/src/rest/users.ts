import {
  type Caller,
  createApiKey,
  findBusiness,
  listApiKeys,
  revokeApiKey,
  updateUser,
  userOf,
} from '@backline/accounts';
import { RefusedError } from '@backline/contracts';
import type { ApiKeyRow, BusinessRow, UserRow } from '@backline/database';
import { z } from 'zod';
import { id } from '../dialects/common/params.ts';
import type { Site } from '../site.ts';
import type { Api } from './api.ts';
import { businessBody, writeBusiness } from './businesses.ts';
import { once } from './once.ts';
import { byId, idempotent, name, nextOf, nextPage, noContent, pageWanted, paging } from './schemas.ts';

const tags = ['Users'];

export const userBody = z
  .object({
    id: z.string(),
    email: z.string().nullable(),
    name: z.string(),
    role: z.enum(['user', 'admin']),
    disabled: z.boolean(),
    default_business_id: z.string().nullable(),
    created_at: z.iso.datetime(),
  })
  .meta({ id: 'User' });

const profile = userBody.partial().extend({
  role: z.enum(['user', 'admin', 'service', 'guest']).describe('A service or a guest has no other field'),
  business: businessBody.optional().describe('The business that this request acted for'),
});

const keyBody = z.object({
  id: z.string(),
  name: z.string(),
  prefix: z.string(),
  created_at: z.iso.datetime(),
  revoked_at: z.iso.datetime().nullable(),
});

export const newKey = z.strictObject({ name: name.default('API key') });
export const newKeyBody = keyBody.extend({
  key: z.string().nullable().describe('Shown once. Null in the answer to a repeat'),
});

export type KeyBody = z.output<typeof keyBody>;
export type NewKeyBody = z.output<typeof newKeyBody>;
export type ProfileBody = z.output<typeof profile>;
export type UserBody = z.output<typeof userBody>;

export function writeUser(user: UserRow): UserBody {
  const { id, email, name, role, disabled } = user;
  return {
    id,
    email,
    name,
    role,
    disabled,
    default_business_id: user.defaultBusinessId,
    created_at: user.createdAt.toISOString(),
  };
}

function writeProfile({ role, user }: Caller, business: BusinessRow | undefined): ProfileBody {
  return { ...(user && writeUser(user)), role, business: business && writeBusiness(business) };
}

function writeKey({ id, name, prefix, createdAt, revokedAt }: ApiKeyRow): KeyBody {
  return {
    id,
    name,
    prefix,
    created_at: createdAt.toISOString(),
    revoked_at: revokedAt?.toISOString() ?? null,
  };
}

export function writeNewKey(made: ApiKeyRow & { key: string }): NewKeyBody {
  return { ...writeKey(made), key: made.key };
}

export function userRoutes(api: Api, { engine: { db } }: Site): void {
  api.post(
    '/users/oauth-signin',
    {
      schema: {
        tags,
        summary: 'Sign in with a Bearer ID token',
        description:
          'The first request with a valid token, here or anywhere, makes the account and its business.',
        response: { 200: profile },
      },
    },
    async ({ caller, scope }) => {
      if (!caller.user) throw new RefusedError('unknown-caller', 'Send an ID token as the Bearer token.');
      return writeProfile(caller, scope.business);
    },
  );

  api.get(
    '/users/me',
    { schema: { tags, summary: 'Who you are', response: { 200: profile } } },
    async ({ caller, scope }) => writeProfile(caller, scope.business),
  );

  api.patch(
    '/users/me',
    {
      schema: {
        tags,
        summary: 'Change your name or default business',
        body: z.strictObject({ name: name.optional(), default_business_id: id.optional() }),
        response: { 200: userBody },
      },
    },
    async ({ caller, body }) => {
      const chosen =
        body.default_business_id === undefined
          ? undefined
          : await findBusiness(db, caller, body.default_business_id);
      return writeUser(
        await updateUser(db, userOf(caller), { name: body.name, defaultBusinessId: chosen?.id }),
      );
    },
  );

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
}
