import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

// The examples import the package by its name, as its users do.
const alias = { backline: fileURLToPath(new URL('shared/contracts/src/public.ts', import.meta.url)) };
const common = {
  alias,
  testTimeout: 120_000,
  hookTimeout: 120_000,
  expect: { poll: { timeout: 60_000 } },
  tags: [{ name: 'slow', description: 'Left out of `npm test`. For a whole file, name it *.slow.test.ts.' }],
};
const units = ['{apps,services,workers,shared,scripts,examples}/**/*.test.ts'];
const areas = 'tests/{accounts,ads,cli,engine,operations,protocol,providers,videos}';
const [suite, slow] = [[`${areas}/*.test.ts`], [`${areas}/*.slow.test.ts`]];

export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [
      // These share no state, and loading their libraries once halves their time.
      { test: { ...common, name: 'units', include: units, isolate: false } },
      { test: { ...common, name: 'quick', include: suite, exclude: slow } },
      { test: { ...common, name: 'slow', include: slow } },
      { test: { ...common, name: 'cluster', include: suite, globalSetup: 'tests/support/cluster.ts' } },
      { test: { ...common, name: 'studio', include: ['tests/studio/*.test.ts'], testTimeout: 300_000 } },
      { test: { ...common, name: 'voice', include: ['tests/voice/*.test.ts'], testTimeout: 300_000 } },
      { test: { ...common, name: 'chaos', include: ['tests/chaos/*.test.ts'] } },
      { test: { ...common, name: 'releases', include: ['tests/releases/*.test.ts'], testTimeout: 300_000 } },
      { test: { ...common, name: 'install', include: ['tests/install/*.test.ts'], testTimeout: 600_000 } },
    ],
  },
});
