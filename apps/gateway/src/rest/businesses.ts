import {
  addMember,
  createBusiness,
  findBusiness,
  findOwnedBusiness,
  listBusinesses,
  listEntries,
  listMembers,
  removeMember,
  updateBusiness,
  userOf,
} from '@backline/accounts';
import { type BusinessRow, LEDGER_KINDS, type LedgerRow, type MemberRow } from '@backline/database';
import { z } from 'zod';
import type { Site } from '../site.ts';
import type { Api } from './api.ts';
import { once } from './once.ts';
import { byId, email, idempotent, name, nextOf, nextPage, noContent, pageWanted, paging } from './schemas.ts';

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

export const entryBody = z
  .object({
    id: z.int(),
    kind: z.enum(LEDGER_KINDS),
    credits: z.int().describe('Added to the balance'),
    balance: z.int().describe('After this entry'),
    owed: z.int().describe('Added to what is owed for'),
    reference: z.string().nullable().describe('The ad or task, subscription, or payment'),
    note: z.string().nullable(),
    created_at: z.iso.datetime(),
  })
  .meta({ id: 'LedgerEntry' });

const memberBody = z.object({ email: z.string(), added_at: z.iso.datetime() });
const named = z.strictObject({ name });

export type BusinessBody = z.output<typeof businessBody>;
export type EntryBody = z.output<typeof entryBody>;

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

export function writeEntry({
  number,
  kind,
  credits,
  balance,
  owed,
  reference,
  note,
  createdAt,
}: LedgerRow): EntryBody {
  return { id: number, kind, credits, balance, owed, reference, note, created_at: createdAt.toISOString() };
}

function writeMember({ email, createdAt }: MemberRow): z.output<typeof memberBody> {
  return { email, added_at: createdAt.toISOString() };
}

export function businessRoutes(api: Api, { engine: { db } }: Site): void {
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

  api.get(
    '/businesses/:id/ledger',
    {
      schema: {
        tags,
        summary: 'Every movement of its credits',
        params: byId,
        querystring: paging,
        response: { 200: z.object({ entries: z.array(entryBody), ...nextPage }) },
      },
    },
    async ({ caller, params, query }) => {
      const page = await listEntries(db, await findBusiness(db, caller, params.id), pageWanted(query));
      return { entries: page.rows.map(writeEntry), ...nextOf(page) };
    },
  );

  api.get(
    '/businesses/:id/members',
    {
      schema: {
        tags,
        summary: 'Its members, besides the owner',
        params: byId,
        querystring: paging,
        response: { 200: z.object({ members: z.array(memberBody), ...nextPage }) },
      },
    },
    async ({ caller, params, query }) => {
      const page = await listMembers(db, await findBusiness(db, caller, params.id), pageWanted(query));
      return { members: page.rows.map(writeMember), ...nextOf(page) };
    },
  );

  api.post(
    '/businesses/:id/members',
    {
      schema: {
        tags,
        summary: 'Add a member, as its owner',
        description:
          'Whoever has this verified address, now or later, shares its ads, DJs and credits. Adding one twice is harmless.',
        params: byId,
        body: z.strictObject({ email }),
        response: { 201: memberBody },
      },
    },
    async ({ caller, params, body }, reply) =>
      reply
        .code(201)
        .send(writeMember(await addMember(db, await findOwnedBusiness(db, caller, params.id), body.email))),
  );

  api.delete(
    '/businesses/:id/members/:email',
    {
      schema: {
        tags,
        summary: 'Remove a member, as its owner or as that member',
        params: byId.extend({ email }),
        response: { 204: noContent },
      },
    },
    async ({ caller, params }, reply) => {
      const find = caller.user?.email === params.email ? findBusiness : findOwnedBusiness;
      await removeMember(db, await find(db, caller, params.id), params.email);
      return reply.code(204).send();
    },
  );
}
