import { book, type Entry, findBusiness, listEntries, updateBusiness } from '@backline/accounts';
import { MAX_CREDITS } from '@backline/config';
import { lineField } from '@backline/contracts';
import { LEDGER_KINDS, type LedgerRow } from '@backline/database';
import { z } from 'zod';
import type { GatewayContext } from '../../context.ts';
import type { Api } from '../api.ts';
import { once } from '../once.ts';
import { byId, idempotent, nextOf, nextPage, pageWanted, paging } from '../schemas.ts';
import { businessBody, writeBusiness } from './businesses.ts';

const config = { staffOnly: true };
const note = lineField(300).optional();

function credits(least: number): z.ZodNumber {
  const rule = `must be a whole number from ${least} to ${MAX_CREDITS}.`;
  return z.int(rule).min(least, rule).max(MAX_CREDITS, rule);
}

const entryBody = z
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

export type EntryBody = z.output<typeof entryBody>;

function writeEntry({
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

export function creditRoutes(api: Api, { engine: { db } }: GatewayContext): void {
  api.get(
    '/businesses/:id/ledger',
    {
      schema: {
        tags: ['Businesses'],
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

  api.patch(
    '/admin/businesses/:id',
    {
      config,
      schema: {
        tags: ['Admin'],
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
        schema: {
          tags: ['Admin'],
          summary,
          params: byId,
          headers: idempotent,
          body,
          response: { 201: entryBody },
        },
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
