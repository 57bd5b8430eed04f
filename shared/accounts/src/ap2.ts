import { MAX_CREDITS } from '@backline/config';
import {
  type Artifact,
  dataArtifact,
  InputError,
  optional,
  parseParams,
  wholeNumberField,
} from '@backline/contracts';
import type { PurchaseRow } from '@backline/database';
import { z } from 'zod';

// AP2 0.1. Its intent mandate is unsigned and names no amount, so it proves nothing. The authority for a
// purchase is the caller's own credential, and its limit is the credit line.

export const MANDATE = 'ap2.mandates.IntentMandate';
const RECEIPT = 'ap2.PaymentReceipt';

/** AP2's documentation and its samples name the extension differently. */
export const EXTENSIONS = ['tree/v0.1', 'v1'].map((path) => ({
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
export type Mandate = z.output<typeof mandate>;

export const purchaseInput = z.object({
  [MANDATE]: mandate.describe('The AP2 intent mandate'),
  credits: optional(count).describe('How many to buy, unless the mandate says'),
});

/** The one number of credits on which the field, the SKUs and the description agree. */
export function quantityOf(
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

export function receiptOf({ id, mandate, credits, amount, currency, createdAt }: PurchaseRow): Artifact {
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
