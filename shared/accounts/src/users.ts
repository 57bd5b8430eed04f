import { RefusedError } from '@backline/contracts';
import {
  isUuid,
  type Page,
  type PageWanted,
  type Queries,
  readPage,
  theRow,
  type UserRow,
  users,
} from '@backline/database';
import { eq } from 'drizzle-orm';
import { createBusiness } from './businesses.ts';

export interface NewUser extends Pick<UserRow, 'email' | 'name' | 'role'> {
  businessName?: string;
}

/** Every user starts with a business of their own, so that their tasks always have an owner. */
export function createUser(db: Queries, { businessName, ...details }: NewUser): Promise<UserRow> {
  return db.transaction(async (transaction) => {
    const [user] = await transaction.insert(users).values(details).onConflictDoNothing().returning();
    if (!user) throw new RefusedError('conflict', `There is already a user ${details.email}.`);
    const business = await createBusiness(transaction, user, businessName ?? user.name);
    return updateUser(transaction, user, { defaultBusinessId: business.id });
  });
}

export async function updateUser(
  db: Queries,
  { id }: UserRow,
  changes: Partial<Pick<UserRow, 'name' | 'role' | 'disabled' | 'defaultBusinessId'>>,
): Promise<UserRow> {
  return theRow(
    await db
      .update(users)
      .set({ id, ...changes })
      .where(eq(users.id, id))
      .returning(),
  );
}

/** For admins. */
export async function findUser(db: Queries, idOrEmail: string): Promise<UserRow> {
  const named = isUuid(idOrEmail) ? eq(users.id, idOrEmail) : eq(users.email, idOrEmail.toLowerCase());
  const [user] = await db.select().from(users).where(named);
  if (user) return user;
  throw new RefusedError('missing', 'There is no such user.');
}

export function listUsers(db: Queries, page: PageWanted): Promise<Page<UserRow>> {
  return readPage(db.select().from(users), users.number, undefined, page);
}

export async function anyUserExists(db: Queries): Promise<boolean> {
  return (await db.select({ id: users.id }).from(users).limit(1)).length > 0;
}
