import { z } from 'zod';

export type JsonSchema = { [keyword: string]: unknown };

/** The ways to ask for JSON, from the one that promises most to the one that every endpoint takes. */
export const FORMATS = [
  'a strict schema',
  'a schema without bounds',
  'JSON mode',
  'the prompt alone',
] as const;
export type Format = (typeof FORMATS)[number];

/** Some endpoints refuse one or another of these. The prompt still states them, and the answer is checked here. */
const BOUNDS = /^(min|max|exclusiveM|pattern$|format$|multipleOf$)/;
const UNWANTED = ['$schema', 'default', 'propertyNames'];

function isSchema(value: unknown): value is JsonSchema {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function rewrite(schema: JsonSchema, change: (schema: JsonSchema) => JsonSchema): JsonSchema {
  const within = (value: unknown): unknown => (isSchema(value) ? rewrite(value, change) : value);
  const entries = Object.entries(change(schema)).map(([keyword, value]) => {
    if (['properties', '$defs'].includes(keyword) && isSchema(value))
      return [
        keyword,
        Object.fromEntries(Object.entries(value).map(([name, inner]) => [name, within(inner)])),
      ];
    if (keyword === 'anyOf' && Array.isArray(value)) return [keyword, value.map(within)];
    return [keyword, keyword === 'items' ? within(value) : value];
  });
  return Object.fromEntries(entries);
}

function without(schema: JsonSchema, isUnwanted: (keyword: string) => boolean): JsonSchema {
  return Object.fromEntries(Object.entries(schema).filter(([keyword]) => !isUnwanted(keyword)));
}

/** Closed, and with every field required, as strict endpoints want it. */
export function schemaOf(answer: z.ZodType): JsonSchema {
  return rewrite({ ...z.toJSONSchema(answer, { io: 'input' }) }, ({ oneOf, ...schema }) => ({
    ...without(schema, (keyword) => UNWANTED.includes(keyword)),
    ...(oneOf !== undefined && { anyOf: oneOf }),
    ...(isSchema(schema.properties) && {
      required: Object.keys(schema.properties),
      additionalProperties: false,
    }),
  }));
}

export function schemaToSend(whole: JsonSchema, format: Format): JsonSchema {
  return rewrite(whole, (schema) => {
    // OpenAI refuses these characters in a strict enum, and a name may well have them.
    const isOdd = [schema.enum ?? schema.const].flat().some((value) => /["\\\p{Cc}]/u.test(String(value)));
    return without(
      schema,
      (keyword) =>
        (isOdd && ['enum', 'const'].includes(keyword)) || (format !== FORMATS[0] && BOUNDS.test(keyword)),
    );
  });
}

/** Whether a complaint may be about how JSON was asked for. Endpoints word that in every way, and asking again is free. */
export function mayBeAboutFormat(status: number, complaint: string): boolean {
  if ([400, 415, 422].includes(status)) return true;
  return (
    [404, 500, 501].includes(status) &&
    /schema|response.?format|json.?(mode|object)|grammar|structured.output|requested parameters/i.test(
      complaint,
    )
  );
}
