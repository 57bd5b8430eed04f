import { type Caller, findBusiness, updateUser, userOf } from '@backline/accounts';
import { RefusedError } from '@backline/contracts';
import type { BusinessRow, UserRow } from '@backline/database';
import { z } from 'zod';
import { id } from '../../a2a/dialects/common/params.ts';
import type { GatewayContext } from '../../context.ts';
import type { Api } from '../api.ts';
import { name } from '../schemas.ts';
import { businessBody, writeBusiness } from './businesses.ts';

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

export function userRoutes(api: Api, { engine: { db } }: GatewayContext): void {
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
}
