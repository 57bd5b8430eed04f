import { createHash, randomBytes } from 'node:crypto';
import { RefusedError } from '@backline/contracts';
import {
  type ApiKeyRow,
  apiKeys,
  isUuid,
  type Page,
  type PageWanted,
  type Queries,
  readPage,
  theRow,
  type UserRow,
  users,
} from '@backline/database';
import { and, eq, getTableColumns, isNull, type SQL, sql } from 'drizzle-orm';

/** The logs' redactor knows a key by this. */
const KEY_PREFIX = 'blk_';
const MAX_KEYS = 50;

export function isUserKey(text: string): boolean {
  return text.startsWith(KEY_PREFIX);
}

/** A key is 256 random bits, which no guessing reaches, so a fast hash is enough. */
export function hashKey(key: string): string {
  return createHash('sha256').update(key).digest('hex');
}

/** @returns the key itself too, which is kept nowhere. */
export async function createApiKey(
  db: Queries,
  user: UserRow,
  name: string,
): Promise<ApiKeyRow & { key: string }> {
  if ((await db.$count(apiKeys, and(heldBy(user), isNull(apiKeys.revokedAt)))) >= MAX_KEYS) {
    throw new RefusedError('conflict', `A user may have ${MAX_KEYS} keys. Revoke one first.`);
  }
  const key = KEY_PREFIX + randomBytes(32).toString('base64url');
  const values = { userId: user.id, name, prefix: key.slice(0, 10), hash: hashKey(key) };
  return { ...theRow(await db.insert(apiKeys).values(values).returning()), key };
}

export function listApiKeys(db: Queries, user: UserRow, page: PageWanted): Promise<Page<ApiKeyRow>> {
  return readPage(db.select().from(apiKeys), apiKeys.number, heldBy(user), page);
}

export async function revokeApiKey(db: Queries, user: UserRow, id: string): Promise<void> {
  const revoked = isUuid(id)
    ? await db
        .update(apiKeys)
        .set({ revokedAt: sql`coalesce(${apiKeys.revokedAt}, now())` })
        .where(and(heldBy(user), eq(apiKeys.id, id)))
        .returning({ id: apiKeys.id })
    : [];
  if (revoked.length === 0) throw new RefusedError('missing', 'You have no such key.');
}

export async function findKeyHolder(db: Queries, hash: string): Promise<UserRow | undefined> {
  const [user] = await db
    .select(getTableColumns(users))
    .from(apiKeys)
    .innerJoin(users, eq(users.id, apiKeys.userId))
    .where(and(eq(apiKeys.hash, hash), isNull(apiKeys.revokedAt)));
  return user;
}

function heldBy({ id }: UserRow): SQL {
  return eq(apiKeys.userId, id);
}
