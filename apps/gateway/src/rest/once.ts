import { RefusedError } from '@backline/contracts';
import { type Queries, replies, theRow } from '@backline/database';
import { digestOf } from '@backline/engine';
import { and, eq } from 'drizzle-orm';
import type { FastifyRequest } from 'fastify';

export const KEY_REUSED = 'This Idempotency-Key was used for a different request. Give each request its own.';

export function idempotencyKey({ headers }: Pick<FastifyRequest, 'headers'>): string | undefined {
  return headers['idempotency-key']?.toString() || undefined;
}

/**
 * Creates something in one commit. With an `Idempotency-Key`, the answer is stored in that commit too, and
 * a repeat gets it. Its `key`, if it has one, is a secret, and is left out of what is stored.
 */
export function once<Body extends object>(
  db: Queries,
  request: Pick<FastifyRequest, 'headers' | 'caller' | 'scope' | 'url' | 'body'>,
  create: (transaction: Queries) => Promise<Body>,
): Promise<Body> {
  const key = idempotencyKey(request);
  return db.transaction(async (transaction) => {
    if (key === undefined) return create(transaction);
    const caller = request.caller.id;
    const digest = digestOf([request.url, request.scope.owner, request.body]);
    const mine = and(eq(replies.caller, caller), eq(replies.key, key));
    // A twin that is under way holds this insert up until it has committed.
    const claimed = await transaction
      .insert(replies)
      .values({ caller, key, digest })
      .onConflictDoNothing()
      .returning();
    if (claimed.length === 0) {
      const earlier = theRow(await transaction.select().from(replies).where(mine));
      if (earlier.digest !== digest) throw new RefusedError('conflict', KEY_REUSED);
      return earlier.body as Body;
    }
    const body = await create(transaction);
    await transaction
      .update(replies)
      .set({ body: 'key' in body ? { ...body, key: null } : body })
      .where(mine);
    return body;
  });
}
