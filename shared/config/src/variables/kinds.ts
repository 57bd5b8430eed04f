import { homedir } from 'node:os';
import { z } from 'zod';

export const text = z.string().optional();

/** No shell reads `.env`, so nothing else would expand a `~` there. */
export const path = z.string().transform((value) => value.replace(/^~(?=$|[\\/])/, () => homedir()));

export const list = z
  .string()
  .transform((value) => value.split(',').map((item) => item.trim()))
  .transform((items) => items.filter(Boolean));

const KEY_RULE = 'must be printable ASCII with no spaces; copy the key again';
export const key = z.string().regex(/^[!-~]+$/, KEY_RULE);

export function url(protocol: RegExp, example: string): z.ZodOptional<z.ZodURL> {
  return z.url({ protocol, error: `must be a URL such as ${example}` }).optional();
}

export const httpUrl = z
  .url({ protocol: /^https?$/, error: 'must be a URL that starts with http:// or https://' })
  .transform((value) => value.replace(/\/+$/, ''));

export function between(min: number, max: number): z.ZodCoercedNumber {
  const error = `must be a number from ${min} to ${max}`;
  return z.coerce.number({ error }).min(min, error).max(max, error);
}

/** A provider's name, then its fallbacks in the order in which they are tried. */
export function providerList<const Name extends string>(
  ...names: [Name, ...Name[]]
): z.ZodType<Name[] | undefined> {
  const error = `must list providers from: ${names.join(', ')}`;
  return z
    .string()
    .toLowerCase()
    .pipe(list)
    .pipe(z.array(z.enum(names, error)).min(1, error))
    .optional();
}

export const onOrOff = z.stringbool('must be on or off');
