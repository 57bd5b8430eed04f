import type { CatalogueAccess } from '@backline/config';
import { TaskError, TransientError } from '@backline/contracts';
import {
  callProvider,
  type Fault,
  kindOfStatus,
  type ProviderRequest,
  providerError,
  type Reply,
  readJson,
} from '@backline/providers';
import { z } from 'zod';

/** A catalogue answered with an error status. */
export class Refusal extends TaskError {
  override readonly name = 'Refusal';

  constructor(
    message: string,
    readonly status: number,
    /** How long to leave the catalogue alone. */
    readonly pauseMs: number,
  ) {
    super(message);
  }
}

const PAUSE_MS = { unstated: 10_000, long: 300_000 };

/** Spotify's API and Google, Spotify's accounts service, and TMDB. */
const complaint = z.union([
  z.object({ error: z.object({ message: z.string() }) }).transform(({ error }) => error.message),
  z.object({ error: z.string() }).transform(({ error }) => error),
  z.object({ status_message: z.string() }).transform((body) => body.status_message),
]);

export async function askCatalogue<Answer>(
  catalogue: CatalogueAccess,
  request: ProviderRequest,
  schema: z.ZodType<Answer>,
): Promise<Answer> {
  let status: number | undefined;
  function readFault(reply: Reply): Fault {
    status = reply.status;
    const detail = readJson(reply.body, complaint) ?? '';
    // Spotify says this in plain text.
    if (status === 403 && /premium subscription/i.test(String(reply.body)))
      return {
        kind: 'refused',
        detail: "the app's owner must have Spotify Premium. The id and the secret are right",
      };
    // Spotify and Google both answer a bad key with 400.
    return { kind: /invalid_client|API key not valid/.test(detail) ? 'key' : kindOfStatus(status), detail };
  }
  // Many tasks may be waiting for this answer, so the cancellation of one does not abort it.
  const body = await callProvider(catalogue, request, readFault, new AbortController().signal).catch(
    (error: unknown) => {
      if (status === undefined || !(error instanceof TaskError)) throw error;
      const asked = error instanceof TransientError ? error.retryAfterMs || PAUSE_MS.unstated : PAUSE_MS.long;
      throw new Refusal(error.message, status, status === 429 ? asked : 0);
    },
  );
  const answer = readJson(body, schema);
  if (answer !== undefined) return answer;
  throw providerError(catalogue, {
    kind: 'passing',
    detail: 'its answer was not the JSON that it documents',
  });
}

/** Catalogues list nulls and half-filled entries among the rest, which must not spoil the list. */
export function usable<Item>(item: z.ZodType<Item>): z.ZodType<Item[]> {
  return z
    .array(z.unknown())
    .transform((entries) => entries.flatMap((entry) => item.safeParse(entry).data ?? []));
}

export const title = z
  .string()
  .trim()
  .min(1)
  .max(300)
  .regex(/^[^\p{Cc}\p{Cs}]*$/u);
export const link = z.url({ protocol: /^https?$/ }).max(1000);

/** From a date that may be only a year, or empty. */
export const year = z
  .string()
  .regex(/^[12]\d{3}/)
  .transform((date): number | null => Number(date.slice(0, 4)))
  .catch(null);
