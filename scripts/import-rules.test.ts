import { expect, it } from 'vitest';
import { findViolations } from './import-rules.ts';

function violationsOf(folder, source, dependencies) {
  const others = ['services/song', 'workers/text', 'shared/config', 'apps/cli'].map((at) => ({
    folder: at,
    name: `@x/${at.split('/')[1]}`,
    dependencies: [],
    files: {},
  }));
  const pinned = source.includes("'zod") ? ['zod'] : [];
  return findViolations(
    [...others, { folder, name: '@x/own', dependencies, files: { 'src/a.ts': source } }],
    pinned,
  );
}

it('passes imports that point down and are listed', () => {
  const source =
    "import { a } from '@x/config';\nimport 'node:fs';\nawait import('zod/mini');\nexport * from './b.ts';";
  expect(violationsOf('services/ad', source, ['@x/config', 'zod'])).toEqual([]);
});

it.each([
  ['services/ad', "import { a } from '@x/text';", ['@x/text'], 'services may not import workers'],
  ['services/ad', "import type { A } from '@x/song';", ['@x/song'], 'services may not import services'],
  ['shared/engine', "await import('@x/cli');", ['@x/cli'], 'shared may not import apps'],
  ['workers/music', "import { a } from '../../text/src/a.ts';", [], 'outside its workspace'],
  ['workers/music', "import { z } from 'zod';", [], 'does not list'],
  ['workers/music', "import x from 'left-pad';", ['left-pad'], 'does not pin'],
  ['workers/music', '', ['@x/config'], 'never imports it'],
  ['shared/engine', "import { a } from '@x/own';", ['@x/own'], 'depends on itself'],
])('in %s, refuses %j', (folder, source, dependencies, reason) => {
  expect(violationsOf(folder, source, dependencies)).toEqual([expect.stringContaining(reason)]);
});
