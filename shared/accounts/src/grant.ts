import { RefusedError } from '@backline/contracts';
import { type Grant, type Queries, users } from '@backline/database';
import { eq } from 'drizzle-orm';
import { findKeyHolder } from './api-keys.ts';
import { findBusiness } from './businesses.ts';
import { callerOf, isStaff } from './caller.ts';

/** Whether a user may still see a business's tasks: the key is good, the account is enabled, and they are still a member. */
export async function stillHolds(
  db: Queries,
  { userId, keyHash }: Grant,
  businessId: string,
): Promise<boolean> {
  const [user] = keyHash
    ? [await findKeyHolder(db, keyHash)]
    : await db.select().from(users).where(eq(users.id, userId));
  try {
    const caller = user && callerOf(user);
    return caller !== undefined && (isStaff(caller) || Boolean(await findBusiness(db, caller, businessId)));
  } catch (error) {
    if (error instanceof RefusedError) return false;
    throw error;
  }
}
