import { createApiKey, createUser, findUser, listUsers, updateUser } from '@backline/accounts';
import { z } from 'zod';
import type { GatewayContext } from '../../context.ts';
import type { Api } from '../api.ts';
import { once } from '../once.ts';
import { byId, email, idempotent, name, nextOf, nextPage, pageWanted, paging } from '../schemas.ts';
import { newKeyBody } from './api-keys.ts';
import { userBody, writeUser } from './users.ts';

const tags = ['Admin'];
const config = { staffOnly: true };

const role = z.enum(['user', 'admin'], 'must be user or admin.');
export function adminUserRoutes(api: Api, { engine: { db } }: GatewayContext): void {
  api.get(
    '/admin/users',
    {
      config,
      schema: {
        tags,
        summary: 'All users',
        querystring: paging,
        response: { 200: z.object({ users: z.array(userBody), ...nextPage }) },
      },
    },
    async ({ query }) => {
      const page = await listUsers(db, pageWanted(query));
      return { users: page.rows.map(writeUser), ...nextOf(page) };
    },
  );

  api.post(
    '/admin/users',
    {
      config,
      schema: {
        tags,
        summary: 'Add a user, with a business and a first key',
        headers: idempotent,
        body: z.strictObject({
          email,
          name: name.optional(),
          role: role.default('user'),
          business_name: name.optional(),
        }),
        response: { 201: userBody.extend({ key: newKeyBody.shape.key }) },
      },
    },
    async (request, reply) => {
      const { email, name = email.slice(0, 120), role, business_name: businessName } = request.body;
      const made = await once(db, request, async (transaction) => {
        const user = await createUser(transaction, { email, name, role, businessName });
        return { ...writeUser(user), key: (await createApiKey(transaction, user, 'First key')).key };
      });
      return reply.code(201).send(made);
    },
  );

  api.patch(
    '/admin/users/:id',
    {
      config,
      schema: {
        tags,
        summary: "Change a user's role, or shut them out. The id may be their address",
        params: byId,
        body: z.strictObject({
          role: role.optional(),
          disabled: z.boolean('must be true or false.').optional(),
        }),
        response: { 200: userBody },
      },
    },
    async ({ params, body }) => writeUser(await updateUser(db, await findUser(db, params.id), body)),
  );
}
