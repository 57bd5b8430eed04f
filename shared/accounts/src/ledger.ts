import { RefusedError } from '@backline/contracts';
import {
  type BusinessRow,
  businesses,
  type LedgerRow,
  ledger,
  type Page,
  type PageWanted,
  type Queries,
  readPage,
  theRow,
} from '@backline/database';
import { eq } from 'drizzle-orm';
import { lockBusiness } from './businesses.ts';

/** Far below what the column holds, so that a refund always fits. */
const MAX_BALANCE = 1_000_000_000;

export type Entry = Pick<LedgerRow, 'kind' | 'credits'> &
  Partial<Pick<LedgerRow, 'owed' | 'reference' | 'note'>>;

/** The only way that credits move. It must be called in a transaction, which it fails if they cannot. */
export async function book(transaction: Queries, businessId: string, entry: Entry): Promise<LedgerRow> {
  const business = await lockBusiness(transaction, businessId);
  refuseIfUncovered(business, entry);
  const balance = business.balance + entry.credits;
  await transaction
    .update(businesses)
    .set({ balance, owed: business.owed + (entry.owed ?? 0) })
    .where(eq(businesses.id, businessId));
  return theRow(
    await transaction
      .insert(ledger)
      .values({ ...entry, businessId, balance })
      .returning(),
  );
}

function refuseIfUncovered({ name, balance, owed, creditLine }: BusinessRow, entry: Entry): void {
  const { credits, owed: added = 0 } = entry;
  if (balance + credits < 0) {
    throw new RefusedError(
      'no-credit',
      `This takes ${inCredits(-credits)}, and ${name} has ${balance}. Buy credits, or ask for a plan that grants some.`,
    );
  }
  if (added > 0 && owed + added > creditLine) {
    throw new RefusedError(
      'no-credit',
      `${name} may buy ${inCredits(Math.max(0, creditLine - owed))} more on account: its credit line is ${creditLine}, and it owes for ${owed}. An admin sets the line, and records what has been paid.`,
    );
  }
  if (owed + added < 0) throw new RefusedError('conflict', `${name} owes for only ${inCredits(owed)}.`);
  if (entry.kind !== 'refund' && credits > 0 && balance + credits > MAX_BALANCE) {
    throw new RefusedError('conflict', `A business may hold ${inCredits(MAX_BALANCE)} at most.`);
  }
}

export function inCredits(count: number): string {
  return count === 1 ? '1 credit' : `${count} credits`;
}

export function listEntries(db: Queries, { id }: BusinessRow, page: PageWanted): Promise<Page<LedgerRow>> {
  return readPage(db.select().from(ledger), ledger.number, eq(ledger.businessId, id), page);
}
