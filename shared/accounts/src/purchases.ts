import type { Tariff } from '@backline/config';
import { type PurchaseRow, purchases, type Queries, theRow } from '@backline/database';
import { and, eq } from 'drizzle-orm';
import { lockBusiness } from './businesses.ts';
import { book } from './ledger.ts';

/** Books credits on account, in a transaction. A mandate that was honoured before gives that purchase. */
export async function buyOnAccount(
  transaction: Queries,
  { currency, creditPrice }: Tariff,
  order: Pick<PurchaseRow, 'businessId' | 'mandate' | 'credits'>,
): Promise<{ purchase: PurchaseRow; isNew: boolean }> {
  const { businessId, mandate, credits } = order;
  await lockBusiness(transaction, businessId);
  const [earlier] = await transaction
    .select()
    .from(purchases)
    .where(and(eq(purchases.businessId, businessId), eq(purchases.mandate, mandate)));
  if (earlier) return { purchase: earlier, isNew: false };

  const digits = new Intl.NumberFormat('en', { style: 'currency', currency }).resolvedOptions()
    .maximumFractionDigits;
  const amount = Number((credits * creditPrice).toFixed(digits));
  const purchase = theRow(
    await transaction
      .insert(purchases)
      .values({ ...order, amount, currency })
      .returning(),
  );
  const note = `${amount.toFixed(digits)} ${currency} on account`;
  await book(transaction, businessId, {
    kind: 'purchase',
    credits,
    owed: credits,
    reference: purchase.id,
    note,
  });
  return { purchase, isNew: true };
}
