import { lineField, TASK_STATES, wholeNumberField } from '@backline/contracts';
import type { Page, PageWanted } from '@backline/database';
import { z } from 'zod';
import { id } from '../a2a/dialects/common/params.ts';

export const email = z
  .string('must be text.')
  .trim()
  .toLowerCase()
  .max(254, 'is too long for an address.')
  .regex(/^[^\s@\p{Cc}\p{Cs}]+@[^\s@\p{Cc}\p{Cs}]+$/u, 'must be an address such as ana@example.com.');

export const name = lineField(120);
export const byId = z.object({ id });
export const noContent = z.undefined().describe('Done');

export const forBusiness = {
  business_id: id.optional().describe('Acts for this business, not your default one'),
};

export const idempotent = z.object({
  'idempotency-key': id
    .optional()
    .describe('Makes it safe to send this again: a repeat gets the first answer'),
});

export const failure = z
  .object({
    error: z.object({
      code: z.int().describe('The HTTP status'),
      message: z.string(),
      problems: z
        .array(z.object({ field: z.string(), problem: z.string() }))
        .readonly()
        .optional(),
    }),
  })
  .meta({ id: 'Failure', description: 'The cause, and the remedy' });

export const limit = wholeNumberField({ min: 1, max: 1000 });

export const paging = z.object({
  limit: limit.default(50),
  page_token: z
    .string()
    .regex(/^\d{0,15}$/, 'is not one that a listing gave. Leave it out to start again.')
    .optional()
    .describe('The next_page_token of the page before'),
});

export function pageWanted({ limit, page_token }: z.output<typeof paging>): PageWanted {
  return { limit, before: page_token ? Number(page_token) : undefined };
}

export const nextPage = { next_page_token: z.string().nullable().describe('Null on the last page') };

export function nextOf({ next }: Page<unknown>): { next_page_token: string | null } {
  return { next_page_token: next === undefined ? null : String(next) };
}

/** Tasks are listed by their last change, so their page tokens are not `paging`'s. */
export const taskFilter = z.object({
  agent: id.optional(),
  state: z.enum(TASK_STATES, `must be one of: ${TASK_STATES.join(', ')}.`).optional(),
  limit: limit.default(50),
  page_token: z.string().optional(),
});
