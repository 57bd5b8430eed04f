import { existsSync, readFileSync } from 'node:fs';
import { installedFile } from '@backline/config';
import { Ajv } from 'ajv';
import { expect } from 'vitest';

/** The official A2A schemas are other people's files, so they are read where they lie, beside the checkout. */
const FOLDER = installedFile('../shared/schemas');

export const hasSchemas = existsSync(FOLDER);

const ajv = new Ajv({ strict: false, formats: { 'date-time': /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?Z$/ } });
if (hasSchemas) ajv.addSchema(JSON.parse(readFileSync(`${FOLDER}/a2a-0.1.json`, 'utf8')), '0.1');

export function expectValid(type, value) {
  const validate = ajv.getSchema(`0.1#/$defs/${type}`);
  expect(validate(value) || validate.errors, JSON.stringify(value)).toBe(true);
}
