import {
  book,
  createApiKey,
  createUser,
  type Entry,
  findBusiness,
  findUser,
  listUsers,
  readStats,
  updateBusiness,
  updateUser,
} from '@backline/accounts';
import { MAX_CREDITS } from '@backline/config';
import { lineField } from '@backline/contracts';
import { z } from 'zod';
import type { Site } from '../site.ts';
import type { Api } from './api.ts';
import { businessBody, entryBody, writeBusiness, writeEntry } from './businesses.ts';
import { once } from './once.ts';
import { byId, email, idempotent, name, nextOf, nextPage, pageWanted, paging } from './schemas.ts';
import { newKey, newKeyBody, userBody, writeNewKey, writeUser } from './users.ts';

const tags = ['Admin'];
const config = { staffOnly: true };

const role = z.enum(['user', 'admin'], 'must be user or admin.');
const note = lineField(300).optional();

function credits(least: number): z.ZodNumber {
  const rule = `must be a whole number from ${least} to ${MAX_CREDITS}.`;
  return z.int(rule).min(least, rule).max(MAX_CREDITS, rule);
}

const statsBody = z.object({
  users: z.int(),
  businesses: z.int(),
  ads: z.int(),
  tasks: z.record(z.string(), z.int()).describe('By state'),
  credits: z.object({ held: z.int(), owed: z.int(), spent: z.int() }),
  pending_subscriptions: z.int(),
});

export type StatsBody = z.output<typeof statsBody>;

export function adminRoutes(api: Api, { engine: { db } }: Site): void {
  api.get(
    '/admin/stats',
    { config, schema: { tags, summary: 'Totals', response: { 200: statsBody } } },
    async () => {
      const { pendingPlans, ...stats } = await readStats(db);
      return { ...stats, pending_subscriptions: pendingPlans };
    },
  );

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

  api.post(
    '/admin/users/:id/api-keys',
    {
      config,
      schema: {
        tags,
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

  api.patch(
    '/admin/businesses/:id',
    {
      config,
      schema: {
        tags,
        summary: "Set a business's credit line",
        params: byId,
        body: z.strictObject({ credit_line: credits(0) }),
        response: { 200: businessBody },
      },
    },
    async ({ caller, params, body }) => {
      const { id } = await findBusiness(db, caller, params.id);
      return writeBusiness(await updateBusiness(db, id, { creditLine: body.credit_line }));
    },
  );

  const bookings = [
    {
      path: 'credits',
      summary: 'Grant credits, or take some back with a negative number',
      least: -MAX_CREDITS,
      entry: (count: number): Entry => ({ kind: 'grant', credits: count }),
    },
    {
      path: 'settlements',
      summary: 'Record that credits bought on account are paid for',
      least: 1,
      entry: (count: number): Entry => ({ kind: 'settlement', credits: 0, owed: -count }),
    },
  ];
  for (const { path, summary, least, entry } of bookings) {
    const body = z.strictObject({ credits: credits(least), note });
    api.post(
      `/admin/businesses/:id/${path}`,
      {
        config,
        schema: { tags, summary, params: byId, headers: idempotent, body, response: { 201: entryBody } },
      },
      async (request, reply) => {
        const { id } = await findBusiness(db, request.caller, request.params.id);
        const booked = await once(db, request, async (transaction) =>
          writeEntry(
            await book(transaction, id, { ...entry(request.body.credits), note: request.body.note }),
          ),
        );
        return reply.code(201).send(booked);
      },
    );
  }
}
