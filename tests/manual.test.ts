import { exec, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { installedFile, parseConfig } from '@backline/config';
import { expect, it } from 'vitest';
import { DEFAULT_PRICES } from '../shared/config/src/prices.ts';
import { variables } from '../shared/config/src/variables.ts';
import { serve } from './support/backline.ts';
import { freshEnvironment } from './support/environment.ts';
import { MANUAL_AGENT } from './support/manual-agent.ts';

const page = (name) => readFileSync(installedFile(`docs/${name}.md`), 'utf8');

it.runIf(spawnSync('curl', ['--version']).status === 0)(
  "runs each of the protocol page's curl commands",
  async () => {
    const { url } = await serve(await freshEnvironment());
    const commands = [...page('protocol').matchAll(/```sh\n(curl .*?)```/gs)].map(([, command]) => command);
    expect(commands).toHaveLength(5);
    const runs = commands.map((command) =>
      promisify(exec)(command.replace('http://127.0.0.1:8000', url), { env: { PATH: process.env.PATH } }),
    );
    for (const { stdout } of await Promise.all(runs))
      expect(stdout).toMatch(/"state":"(TASK_STATE_COMPLETED|completed)"/);
  },
);

it('shows the whole of the word-count example, in under 40 lines', () => {
  expect(MANUAL_AGENT).toBe(readFileSync(installedFile('examples/word-count.ts'), 'utf8'));
  expect(MANUAL_AGENT.split('\n').length).toBeLessThan(40);
});

it('explains every variable', () => {
  const manual = [
    'configuration',
    'providers',
    'videos',
    'accounts',
    'delivery',
    'operations',
    'spend',
    'audience-and-mood',
  ]
    .map(page)
    .join();
  expect(Object.keys(variables.shape).filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
});

it.each([
  ['providers', DEFAULT_PRICES],
  ['accounts', parseConfig({}).tariff],
])('gives the defaults on the %s page', (name, defaults) => {
  expect(JSON.parse(/```json(.*?)```/s.exec(page(name))[1])).toEqual(defaults);
});
