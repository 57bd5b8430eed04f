import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const suite = ['{apps,services,workers,shared,scripts,examples}/**/*.test.ts', 'tests/*.test.ts'];
// The examples import the package by its name, as its users do.
const alias = { backline: fileURLToPath(new URL('shared/contracts/src/public.ts', import.meta.url)) };
const patience = { testTimeout: 120_000, hookTimeout: 120_000, expect: { poll: { timeout: 60_000 } } };

export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [
      { test: { ...patience, alias, name: 'embedded', include: suite } },
      {
        test: {
          ...patience,
          alias,
          name: 'cluster',
          include: suite,
          globalSetup: 'tests/support/cluster.ts',
        },
      },
      { test: { ...patience, name: 'studio', include: ['tests/studio/*.test.ts'], testTimeout: 300_000 } },
      { test: { ...patience, name: 'chaos', include: ['tests/chaos/*.test.ts'] } },
      { test: { name: 'install', include: ['tests/install/*.test.ts'], testTimeout: 600_000 } },
    ],
  },
});
