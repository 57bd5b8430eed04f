import { readFileSync } from 'node:fs';
import type { z } from 'zod';
import { ConfigError } from './config-error.ts';
import { decodeText } from './text-file.ts';

/** Reads the JSON file that a variable names. With no file, the schema's defaults apply. */
export function readJsonSetting<Schema extends z.ZodObject>(
  variable: string,
  path: string | undefined,
  schema: Schema,
): z.output<Schema> {
  try {
    const parsed = schema.safeParse(
      path === undefined ? {} : JSON.parse(decodeText(readFileSync(path), path)),
    );
    if (parsed.success) return parsed.data;
    throw new Error(
      parsed.error.issues.map(({ path: at, message }) => [...at, message].join(' ')).join('; '),
    );
  } catch (error) {
    const names = Object.keys(schema.shape).join(', ');
    throw new ConfigError(
      `${variable} cannot be read: ${error instanceof Error ? error.message : error}. Give a JSON object with any of: ${names}.`,
    );
  }
}
