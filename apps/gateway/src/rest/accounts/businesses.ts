import {
  createBusiness,
  findBusiness,
  findOwnedBusiness,
  listBusinesses,
  updateBusiness,
  userOf,
} from '@backline/accounts';
import type { BusinessRow } from '@backline/database';
import { z } from 'zod';
import type { GatewayContext } from '../../context.ts';
import type { Api } from '../api.ts';
import { once } from '../once.ts';
import { byId, idempotent, name, nextOf, nextPage, pageWanted, paging } from '../schemas.ts';

const tags = ['Businesses'];

export const businessBody = z
  .object({
    id: z.string(),
    name: z.string(),
    owner_id: z.string(),
    plan: z.string().nullable(),
    credits: z.int().describe('The balance'),
    credit_line: z.int().describe('The most credits that it may owe for'),
    owed: z.int().describe('Credits bought on account, and not yet paid for'),
    created_at: z.iso.datetime(),
  })
  .meta({ id: 'Business' });

const named = z.strictObject({ name });

export type BusinessBody = z.output<typeof businessBody>;

export function writeBusiness(business: BusinessRow): BusinessBody {
  const { id, name, ownerId, plan, balance, creditLine, owed, createdAt } = business;
  return {
    id,
    name,
    owner_id: ownerId,
    plan,
    credits: balance,
    credit_line: creditLine,
    owed,
    created_at: createdAt.toISOString(),
  };
}

export function businessRoutes(api: Api, { engine: { db } }: GatewayContext): void {
  api.get(
    '/businesses',
    {
      schema: {
        tags,
        summary: 'The businesses that you may act for',
        querystring: paging,
        response: { 200: z.object({ businesses: z.array(businessBody), ...nextPage }) },
      },
    },
    async ({ caller, query }) => {
      const page = await listBusinesses(db, caller, pageWanted(query));
      return { businesses: page.rows.map(writeBusiness), ...nextOf(page) };
    },
  );

  api.post(
    '/businesses',
    {
      schema: {
        tags,
        summary: 'Start a business',
        headers: idempotent,
        body: named,
        response: { 201: businessBody },
      },
    },
    async (request, reply) => {
      const owner = userOf(request.caller);
      const made = await once(db, request, async (transaction) =>
        writeBusiness(await createBusiness(transaction, owner, request.body.name)),
      );
      return reply.code(201).send(made);
    },
  );

  api.get(
    '/businesses/:id',
    {
      schema: { tags, summary: 'A business and its credits', params: byId, response: { 200: businessBody } },
    },
    async ({ caller, params }) => writeBusiness(await findBusiness(db, caller, params.id)),
  );

  api.patch(
    '/businesses/:id',
    {
      schema: {
        tags,
        summary: 'Rename a business, as its owner',
        params: byId,
        body: named,
        response: { 200: businessBody },
      },
    },
    async ({ caller, params, body }) => {
      const { id } = await findOwnedBusiness(db, caller, params.id);
      return writeBusiness(await updateBusiness(db, id, body));
    },
  );
}
