import { RefusedError } from '@backline/contracts';
import { identities, type Queries, type UserRow, users } from '@backline/database';
import { and, eq, getTableColumns, sql } from 'drizzle-orm';
import { createUser } from './users.ts';

/** What a checked ID token says. */
export interface Identity {
  issuer: string;
  subject: string;
  /** In lower case, and only if the issuer has verified it. */
  email: string | undefined;
  name: string | undefined;
}

/** The user behind an identity. On first sight that is whoever has its address, or else a new user. */
export async function signIn(db: Queries, identity: Identity, signup: boolean): Promise<UserRow> {
  const { issuer, subject, email, name } = identity;
  return (
    (await findLinked(db, identity)) ??
    db.transaction(async (transaction) => {
      // A page's first requests come together, and must not each make a user.
      await transaction.execute(sql`select pg_advisory_xact_lock(hashtext('backline sign-in'))`);
      const linked = await findLinked(transaction, identity);
      if (linked) return linked;

      const [namesake] = email ? await transaction.select().from(users).where(eq(users.email, email)) : [];
      // An issuer that knows the address under another subject has given it to another person.
      const isTaken =
        namesake &&
        (await transaction.$count(
          identities,
          and(eq(identities.userId, namesake.id), eq(identities.issuer, issuer)),
        )) > 0;
      let user = isTaken ? undefined : namesake;
      if (!user && !signup) {
        throw new RefusedError('forbidden', 'Sign-up is closed. Ask an admin to add your verified address.');
      }
      user ??= await createUser(transaction, {
        email: (!isTaken && email) || null,
        name: name ?? email ?? 'New user',
        role: 'user',
      });
      await transaction.insert(identities).values({ issuer, subject, userId: user.id });
      return user;
    })
  );
}

async function findLinked(db: Queries, { issuer, subject }: Identity): Promise<UserRow | undefined> {
  const [user] = await db
    .select(getTableColumns(users))
    .from(identities)
    .innerJoin(users, eq(users.id, identities.userId))
    .where(and(eq(identities.issuer, issuer), eq(identities.subject, subject)));
  return user;
}
