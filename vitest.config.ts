import { defineConfig } from 'vitest/config';

const suite = ['{apps,services,workers,shared,scripts}/**/*.test.ts', 'tests/*.test.ts'];
const patience = { testTimeout: 120_000, hookTimeout: 120_000, expect: { poll: { timeout: 60_000 } } };

export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [
      { test: { ...patience, name: 'embedded', include: suite } },
      {
        test: {
          ...patience,
          name: 'cluster',
          include: suite,
          globalSetup: 'tests/support/cluster.ts',
        },
      },
      { test: { ...patience, name: 'studio', include: ['tests/studio/*.test.ts'] } },
      { test: { name: 'install', include: ['tests/install/*.test.ts'], testTimeout: 600_000 } },
    ],
  },
});
