import { buyOnAccount, inCredits } from '@backline/accounts';
import { MAX_CREDITS } from '@backline/config';
import {
  type Artifact,
  dataArtifact,
  InputError,
  optional,
  RefusedError,
  wholeNumberField,
} from '@backline/contracts';
import type { PurchaseRow, Queries } from '@backline/database';
import { digestOf, type Errand } from '@backline/engine';
import { z } from 'zod';
import { parseParams } from '../method.ts';
import type { Customer, DeskSkill } from './errands.ts';

// AP2 0.1. Its intent mandate is unsigned and names no amount, so it proves nothing. The authority for a
// purchase is the caller's own credential, and its limit is the credit line.

const MANDATE = 'ap2.mandates.IntentMandate';
const RECEIPT = 'ap2.PaymentReceipt';

/** AP2's documentation and its samples name the extension differently. */
const EXTENSIONS = ['tree/v0.1', 'v1'].map((path) => ({
  uri: `https://github.com/google-agentic-commerce/ap2/${path}`,
  description: 'Sells credits on account for an intent mandate. No money moves.',
  required: false,
  params: { roles: ['merchant'] },
}));

const names = optional(z.array(z.string().max(300)).max(100));
const count = wholeNumberField({ min: 1, max: MAX_CREDITS });

const mandate = z.object(
  {
    natural_language_description: z.string('must be text.').max(2000),
    intent_expiry: z.iso.datetime({
      offset: true,
      error: 'must be a time with its zone, such as 2027-01-31T17:00:00Z.',
    }),
    merchants: names,
    skus: names,
  },
  'must be an AP2 intent mandate.',
);
type Mandate = z.output<typeof mandate>;

const input = z.object({
  [MANDATE]: mandate.describe('The AP2 intent mandate'),
  credits: optional(count).describe('How many to buy, unless the mandate says'),
});

export const purchaseCredits: DeskSkill = {
  skill: {
    id: 'purchase_credits',
    name: 'Purchase credits',
    description:
      "Buys credits on account for an AP2 intent mandate, within the business's credit line. For its owner only.",
    tags: ['billing', 'ap2'],
    examples: [],
  },
  input,
  extensions: EXTENSIONS,
  isOffered: ({ billing }) => billing,
  recognise: (fields) => (MANDATE in fields ? fields : undefined),
  errand(customer, fields) {
    const { [MANDATE]: intent, credits } = parseParams(input, fields);
    const wanted = quantityOf(intent, credits);
    return (transaction) => purchase(transaction, customer, intent, wanted);
  },
};

/** The one number of credits on which the field, the SKUs and the description agree. */
function quantityOf(
  { natural_language_description: words, skus = [] }: Mandate,
  given: number | undefined,
): number {
  const said = [
    ...skus.flatMap(
      (sku) => /^credits?[-_: ](\d+)$/i.exec(sku)?.[1] ?? /^(\d+)[-_: ]credits?$/i.exec(sku)?.[1] ?? [],
    ),
    ...[
      ...words.matchAll(
        /(?<![\d.,$€£-])(\d{1,3}(?:,\d{3})+|\d+) (?:(?:more|radio|ad|Backline) )*credits?\b/gi,
      ),
    ].map(([, figure = '']) => figure.replaceAll(',', '')),
  ].map(Number);
  const [quantity, other] = new Set(given === undefined ? said : [given, ...said]);
  if (other !== undefined)
    throw InputError.of('credits', `is given as both ${quantity} and ${other}. Give one number.`);
  if (quantity === undefined)
    throw InputError.of(
      'credits',
      'is missing. Give it beside the mandate, or write "10 credits" in its description.',
    );
  return parseParams(z.object({ credits: count }), { credits: quantity }).credits;
}

async function purchase(
  transaction: Queries,
  customer: Customer,
  intent: Mandate,
  credits: number,
): ReturnType<Errand> {
  const {
    engine: { config },
    caller,
    scope: { business },
    origin,
  } = customer;
  const reject = (text: string): Awaited<ReturnType<Errand>> => ({ state: 'rejected', text });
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

function receiptOf({ id, mandate, credits, amount, currency, createdAt }: PurchaseRow): Artifact {
  return dataArtifact('receipt', 'The AP2 payment receipt', {
    [RECEIPT]: {
      payment_mandate_id: mandate,
      timestamp: createdAt.toISOString(),
      payment_id: id,
      amount: { currency, value: amount },
      payment_status: { merchant_confirmation_id: id },
      payment_method_details: { method_name: 'on_account' },
      credits_added: credits,
    },
  });
}
