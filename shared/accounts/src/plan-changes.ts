import type { Plan } from '@backline/config';
import { RefusedError } from '@backline/contracts';
import {
  isUuid,
  type Page,
  type PageWanted,
  type PlanChangeRow,
  planChanges,
  type Queries,
  readPage,
  theRow,
} from '@backline/database';
import { and, eq, type SQL } from 'drizzle-orm';
import { lockBusiness, updateBusiness } from './businesses.ts';
import { book } from './ledger.ts';

//     pending -> active -> superseded
//        +-----> declined | superseded
//
// A business has one pending change at most, and one active. Each function here needs a transaction.

/** No money is taken here, so a plan that grants credits waits for an admin. */
export async function requestPlan(
  transaction: Queries,
  businessId: string,
  plan: Plan,
): Promise<PlanChangeRow> {
  await lockBusiness(transaction, businessId);
  await supersede(transaction, businessId, 'pending');
  const values = { businessId, plan: plan.id, credits: plan.credits, state: 'pending' } as const;
  const change = theRow(await transaction.insert(planChanges).values(values).returning());
  return plan.credits > 0 ? change : decidePlan(transaction, change.id, 'active');
}

export async function decidePlan(
  transaction: Queries,
  id: string,
  state: 'active' | 'declined',
): Promise<PlanChangeRow> {
  const read = (): Promise<PlanChangeRow[]> =>
    transaction.select().from(planChanges).where(eq(planChanges.id, id));
  const [found] = isUuid(id) ? await read() : [];
  if (!found) throw new RefusedError('missing', 'There is no such subscription.');
  const { businessId, plan, credits } = found;
  await lockBusiness(transaction, businessId);
  const current = theRow(await read());
  if (current.state === state) return current;
  if (current.state !== 'pending') {
    throw new RefusedError('conflict', `This subscription is already ${current.state}.`);
  }
  if (state === 'active') {
    await supersede(transaction, businessId, 'active');
    await updateBusiness(transaction, businessId, { plan });
    if (credits > 0)
      await book(transaction, businessId, { kind: 'plan', credits, reference: id, note: plan });
  }
  return theRow(
    await transaction.update(planChanges).set({ state }).where(eq(planChanges.id, id)).returning(),
  );
}

export function listPlanChanges(
  db: Queries,
  { businessId, state }: Partial<Pick<PlanChangeRow, 'businessId' | 'state'>>,
  page: PageWanted,
): Promise<Page<PlanChangeRow>> {
  return readPage(db.select().from(planChanges), planChanges.number, matching(businessId, state), page);
}

async function supersede(db: Queries, businessId: string, state: PlanChangeRow['state']): Promise<void> {
  await db.update(planChanges).set({ state: 'superseded' }).where(matching(businessId, state));
}

function matching(businessId?: string, state?: PlanChangeRow['state']): SQL | undefined {
  return and(
    businessId === undefined ? undefined : eq(planChanges.businessId, businessId),
    state && eq(planChanges.state, state),
  );
}
