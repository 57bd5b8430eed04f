import { existsSync } from 'node:fs';
import { installedFile } from '@backline/config';

/** The official schemas are other people's files, so they are read where they lie, beside the checkout. */
export const SCHEMAS = installedFile('../shared/schemas');

/** Whether the checks that need these schemas can run. If not, it says so, or fails where they are required. */
export function canCheckAgainst(names, missingTools = []) {
  const missing = [...names.filter((name) => !existsSync(`${SCHEMAS}/${name}`)), ...missingTools];
  if (missing.length === 0) return true;
  const reason = `Checks against the official schemas in ${SCHEMAS} are skipped, for want of ${missing.join(', ')}.`;
  if (process.env.REQUIRE_SCHEMAS) throw new Error(reason);
  console.warn(reason);
  return false;
}
