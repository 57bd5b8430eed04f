import { readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import { expect } from 'vitest';
import { canCheckAgainst, SCHEMAS } from './official-schemas.ts';

export const hasSchemas = canCheckAgainst(['a2a-0.1.json', 'a2a-0.3.json', 'a2a-1.0.json']);

const ajv = new Ajv({ strict: false, formats: { 'date-time': /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?Z$/ } });
const read = (version) => JSON.parse(readFileSync(`${SCHEMAS}/a2a-${version}.json`, 'utf8'));

/** 1.0's definitions have spaces in their names, and refer to each other as files. */
function selfContained({ definitions }) {
  const named = Object.entries(definitions).map(([name, definition]) => [
    name.replaceAll(' ', ''),
    definition,
  ]);
  return JSON.parse(JSON.stringify({ definitions: Object.fromEntries(named) }), (key, value) => {
    if (key === '$schema' || key === '$id') return undefined;
    return key === '$ref' ? `#/definitions/${value.split('.').at(-3)}` : value;
  });
}

if (hasSchemas) {
  ajv
    .addSchema(read('0.1'), '0.1')
    .addSchema(read('0.3'), '0.3')
    .addSchema(selfContained(read('1.0')), '1.0');
}

export function expectValid(version, type, value) {
  const validate = ajv.getSchema(`${version}#/${version === '0.1' ? '$defs' : 'definitions'}/${type}`);
  expect(validate(value) || validate.errors, JSON.stringify(value)).toBe(true);
}
