import { RefusedError } from '@backline/contracts';
import {
  type BusinessLimits,
  type BusinessRow,
  businesses,
  isUuid,
  type MemberRow,
  members,
  type Page,
  type PageWanted,
  type Queries,
  readPage,
  theRow,
  type UserRow,
} from '@backline/database';
import { and, eq, inArray, or, type SQL, sql } from 'drizzle-orm';
import type { PgColumn } from 'drizzle-orm/pg-core';
import { type Caller, isStaff, type Scope } from './caller.ts';

const MAX_OWNED = 100;

/** The businesses that a caller may act for. */
function openTo(db: Queries, caller: Caller): SQL | undefined {
  if (isStaff(caller)) return undefined;
  if (!caller.user) return sql`false`;
  const { id, email } = caller.user;
  const joined = email && db.select({ id: members.businessId }).from(members).where(eq(members.email, email));
  return or(eq(businesses.ownerId, id), joined ? inArray(businesses.id, joined) : undefined);
}

/** A condition on a column of owners: the caller itself, or a business that it may act for. Staff reach all. */
export function reachableBy(db: Queries, caller: Caller, owner: PgColumn): SQL | undefined {
  if (isStaff(caller)) return undefined;
  const theirs = db
    .select({ id: sql`${businesses.id}::text` })
    .from(businesses)
    .where(openTo(db, caller));
  return or(eq(owner, caller.id), inArray(owner, theirs));
}

export async function findBusiness(db: Queries, caller: Caller, id: string): Promise<BusinessRow> {
  const [business] = isUuid(id)
    ? await db
        .select()
        .from(businesses)
        .where(and(eq(businesses.id, id), openTo(db, caller)))
    : [];
  if (business) return business;
  throw new RefusedError(
    'missing',
    'You have no such business. Give its id, which `backline businesses` and GET /api/v1/businesses list.',
  );
}

/** The business that the request names, or else the caller's default. */
export async function scopeOf(db: Queries, caller: Caller, businessId: string | undefined): Promise<Scope> {
  const business =
    businessId === undefined
      ? caller.user && (await defaultBusiness(db, caller, caller.user))
      : await findBusiness(db, caller, businessId);
  return { owner: business?.id ?? caller.id, business };
}

/** Someone who has been taken off their default business is back at the first that they own. */
async function defaultBusiness(db: Queries, caller: Caller, user: UserRow): Promise<BusinessRow> {
  const isDefault = sql`${businesses.id} = ${user.defaultBusinessId}`;
  return theRow(
    await db
      .select()
      .from(businesses)
      .where(or(and(isDefault, openTo(db, caller)), eq(businesses.ownerId, user.id)))
      .orderBy(sql`${isDefault} desc`, businesses.number)
      .limit(1),
  );
}

export async function findOwnedBusiness(db: Queries, caller: Caller, id: string): Promise<BusinessRow> {
  const business = await findBusiness(db, caller, id);
  if (isStaff(caller) || business.ownerId === caller.id) return business;
  throw new RefusedError('forbidden', `Only the owner of ${business.name} may do this.`);
}

export function listBusinesses(db: Queries, caller: Caller, page: PageWanted): Promise<Page<BusinessRow>> {
  return readPage(db.select().from(businesses), businesses.number, openTo(db, caller), page);
}

export async function createBusiness(db: Queries, owner: UserRow, name: string): Promise<BusinessRow> {
  if ((await db.$count(businesses, eq(businesses.ownerId, owner.id))) >= MAX_OWNED) {
    throw new RefusedError('conflict', `A user may own ${MAX_OWNED} businesses.`);
  }
  return theRow(await db.insert(businesses).values({ name, ownerId: owner.id }).returning());
}

export async function updateBusiness(
  db: Queries,
  id: string,
  changes: Partial<Pick<BusinessRow, 'name' | 'plan' | 'creditLine' | 'limits'>>,
): Promise<BusinessRow> {
  return theRow(await db.update(businesses).set(changes).where(eq(businesses.id, id)).returning());
}

/** In a transaction. Null takes a limit away, so that the installation's default applies. */
export async function setLimits(
  transaction: Queries,
  id: string,
  changes: { [Name in keyof BusinessLimits]: number | null },
): Promise<BusinessRow> {
  const { limits } = await lockBusiness(transaction, id);
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  const kept = Object.entries({ ...limits, ...Object.fromEntries(given) }).filter(
    ([, value]) => value !== null,
  );
  return updateBusiness(transaction, id, { limits: Object.fromEntries(kept) });
}

/** Until the commit, nothing else changes its credits, plan or purchases. */
export async function lockBusiness(transaction: Queries, id: string): Promise<BusinessRow> {
  return theRow(
    await transaction.select().from(businesses).where(eq(businesses.id, id)).for('no key update'),
  );
}

export function listMembers(db: Queries, { id }: BusinessRow, page: PageWanted): Promise<Page<MemberRow>> {
  return readPage(db.select().from(members), members.number, eq(members.businessId, id), page);
}

export async function addMember(db: Queries, { id }: BusinessRow, email: string): Promise<MemberRow> {
  return theRow(
    await db
      .insert(members)
      .values({ businessId: id, email })
      .onConflictDoUpdate({ target: [members.businessId, members.email], set: { email } })
      .returning(),
  );
}

export async function removeMember(db: Queries, business: BusinessRow, email: string): Promise<void> {
  const removed = await db
    .delete(members)
    .where(and(eq(members.businessId, business.id), eq(members.email, email)))
    .returning();
  if (removed.length === 0) throw new RefusedError('missing', `${email} is no member of ${business.name}.`);
}
