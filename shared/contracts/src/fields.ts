import { z } from 'zod';
import { ASPECTS } from './steps/picture.ts';

// Schemas for input fields, as people and models really write them.

/**
 * Many clients write null, and protobuf and forms empty text, for what they leave out. In a revision, that
 * text takes the place of the earlier value, and so removes it.
 */
export function optional<Schema extends z.ZodType>(
  schema: Schema,
): z.ZodOptional<z.ZodType<z.output<Schema> | undefined>> {
  return z
    .preprocess((value) => (value === null || value === '' ? undefined : value), schema.optional())
    .optional();
}

export function textField(max: number): z.ZodString {
  return z
    .string('must be text.')
    .max(max, { error: `is longer than ${max} characters. Shorten it.`, abort: true })
    .overwrite((value) => value.replace(/\r\n?/g, '\n').normalize('NFC').trim())
    .refine(
      (value) => !/(?![\t\n])[\p{Cc}\p{Cs}]/u.test(value),
      'holds control characters. Send plain text.',
    );
}

export function lineField(max: number): z.ZodString {
  return textField(max)
    .overwrite((value) => value.replace(/\s+/g, ' '))
    .min(1, 'is empty. Fill it in, or leave it out.');
}

/** Text that may be a choice or a list. Anything longer is left unread, for the schema to refuse. */
export function isShortText(value: unknown): value is string {
  return typeof value === 'string' && value.length <= 2000;
}

/** Forms and models send a choice in any case, and with spaces for dashes. */
export function choiceField<Schema extends z.ZodType>(
  schema: Schema,
  canonical = (word: string): string => word,
): z.ZodType<z.output<Schema>> {
  return z.preprocess(
    (value) =>
      isShortText(value)
        ? canonical(
            value
              .trim()
              .toLowerCase()
              .replace(/[\s_]+/g, '-'),
          )
        : value,
    schema,
  );
}

/** Reads 30, "30", "30s", ":30", "0:30", "00:00:30" and "1 min". */
function toSeconds(value: unknown): unknown {
  if (typeof value !== 'string' || value.length > 30) return value;
  const given = value.trim().toLowerCase().replace(',', '.');
  const clock = /^(?:00?:)?(\d{0,2}):([0-5]\d(?:\.\d+)?|60)$/.exec(given);
  if (clock) return Number(clock[1]) * 60 + Number(clock[2]);
  const [, amount, unit] =
    /^(\d+(?:\.\d+)?)[ -]?(?:s|secs?|seconds?|"|(m|mins?|minutes?))?\.?$/.exec(given) ?? [];
  return amount === undefined ? value : Number(amount) * (unit ? 60 : 1);
}

export function secondsField({ min, max }: { min: number; max: number }): z.ZodType<number> {
  const rule = `must be from ${min} to ${max} seconds, written like 30, 30s or 0:30.`;
  return z.preprocess(toSeconds, z.number(rule).min(min, rule).max(max, rule));
}

/** As a number, or as the text that a form or a query has for one. */
export function wholeNumberField({ min, max }: { min: number; max: number }): z.ZodCoercedNumber {
  const rule = `must be a whole number from ${min} to ${max}.`;
  return z.coerce.number(rule).int(rule).min(min, rule).max(max, rule);
}

export const flagField = z.union([z.boolean(), z.stringbool()], 'must be true or false.');

export const dateField = z.iso.date('must be a date, written like 2027-03-31.');

export const aspectField = z.preprocess(
  (value) => (typeof value === 'string' ? value.trim().replace(/[x/×]/i, ':') : value),
  z.enum(ASPECTS, `must be one of: ${ASPECTS.join(', ')}.`),
);
