import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Code runs from its workspace in tests and from `dist` otherwise; the root package is above both. */
function findRootPackage(folder: string): { folder: string; version: string } {
  const path = join(folder, 'package.json');
  if (existsSync(path)) {
    const manifest: { name?: string; version: string } = JSON.parse(readFileSync(path, 'utf8'));
    if (manifest.name === 'backline') return { folder, version: manifest.version };
  }
  if (dirname(folder) === folder) throw new Error("Backline's package.json is missing. Install it again.");
  return findRootPackage(dirname(folder));
}

const root = findRootPackage(dirname(fileURLToPath(import.meta.url)));

export const VERSION: string = root.version;

/** The path of a file that ships with Backline, given from the package's root. */
export function installedFile(path: string): string {
  return join(root.folder, path);
}
