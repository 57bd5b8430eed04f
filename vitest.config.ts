import { fileURLToPath } from 'node:url';
import { defaultExclude, defineConfig } from 'vitest/config';

// The examples import the package by its name, as its users do.
const alias = { backline: fileURLToPath(new URL('shared/contracts/src/public.ts', import.meta.url)) };
const common = {
  alias,
  testTimeout: 120_000,
  hookTimeout: 120_000,
  expect: { poll: { timeout: 60_000 } },
};
const units = ['{apps,services,workers,shared,scripts,examples}/**/*.test.ts'];
const suite = ['tests/{accounts,ads,cli,engine,operations,protocol,providers,videos}/*.test.ts'];
const slow = ['{apps,services,workers,shared,tests}/**/*.slow.test.ts'];
const notQuick = [...defaultExclude, ...slow];

export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [
      // These share no state, and loading their libraries once halves their time.
      { test: { ...common, name: 'units', include: units, exclude: notQuick, isolate: false } },
      { test: { ...common, name: 'quick', include: suite, exclude: notQuick } },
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
