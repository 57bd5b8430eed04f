import { parseParams, RefusedError } from '@backline/contracts';
import type { Queries } from '@backline/database';
import { digestOf, type InlineAnswer } from '@backline/engine';
import { EXTENSIONS, MANDATE, type Mandate, purchaseInput, quantityOf, receiptOf } from './ap2.ts';
import type { Customer, InlineSkill } from './inline-skill.ts';
import { inCredits } from './ledger.ts';
import { buyOnAccount } from './purchases.ts';

export const purchaseCredits: InlineSkill = {
  skill: {
    id: 'purchase_credits',
    name: 'Purchase credits',
    description:
      "Buys credits on account for an AP2 intent mandate, within the business's credit line. For its owner only.",
    tags: ['billing', 'ap2'],
    examples: [],
  },
  input: purchaseInput,
  extensions: EXTENSIONS,
  isOffered: ({ billing }) => billing,
  recognise: (fields) => (MANDATE in fields ? fields : undefined),
  answer(customer, fields) {
    const { [MANDATE]: intent, credits } = parseParams(purchaseInput, fields);
    const wanted = quantityOf(intent, credits);
    return (transaction) => purchase(transaction, customer, intent, wanted);
  },
};

async function purchase(
  transaction: Queries,
  customer: Customer,
  intent: Mandate,
  credits: number,
): ReturnType<InlineAnswer> {
  const {
    engine: { config },
    caller,
    scope: { business },
    origin,
  } = customer;
  const reject = (text: string): Awaited<ReturnType<InlineAnswer>> => ({ state: 'rejected', text });
  if (!config.billing) return reject('Billing is off on this server, so nothing costs credits.');
  if (!business || business.ownerId !== caller.id) {
    return reject('Only the owner of a business may buy credits for it, with their own key or ID token.');
  }
  const { natural_language_description: words, intent_expiry: expiry, merchants = [], skus = [] } = intent;
  if (Date.parse(expiry) <= Date.now()) return reject(`The mandate expired at ${expiry}. Issue a new one.`);
  const ours = [config.merchant, origin, new URL(origin).host, new URL(origin).hostname].map(comparable);
  if (merchants.length > 0 && !merchants.some((merchant) => ours.includes(comparable(merchant)))) {
    return reject(`The mandate is for other merchants. List "${config.merchant}" among them.`);
  }

  const identity = digestOf([words, Date.parse(expiry), merchants.toSorted(), skus.toSorted()]);
  const order = { businessId: business.id, mandate: identity, credits };
  try {
    // In a savepoint, so that a refusal is recorded as this task's outcome and the purchase is not.
    const { purchase, isNew } = await transaction.transaction((inner) =>
      buyOnAccount(inner, config.tariff, order),
    );
    const artifacts = [receiptOf(purchase)];
    if (!isNew)
      return {
        ...reject(
          `This mandate was already honoured, as payment ${purchase.id}. Issue a new one to buy more.`,
        ),
        artifacts,
      };
    const text = `${inCredits(credits)} added to ${business.name}, on account for ${purchase.amount} ${purchase.currency}. No money has moved.`;
    return { state: 'completed', text, artifacts };
  } catch (error) {
    if (error instanceof RefusedError) return reject(error.message);
    throw error;
  }
}

function comparable(merchant: string): string {
  return merchant.trim().toLowerCase().replace(/\/$/, '');
}
