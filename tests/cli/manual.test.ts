import { exec, spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { installedFile, parseConfig } from '@backline/config';
import { expect, it } from 'vitest';
import { DEFAULT_PRICES } from '../../shared/config/src/price-table.ts';
import { serve } from '../support/backline.ts';
import { freshEnvironment } from '../support/environment.ts';
import { MANUAL_AGENT } from '../support/manual-agent.ts';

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

it('links only to files and headings that exist', () => {
  const pages = readdirSync(installedFile('docs'), { recursive: true }).map((name) => join('docs', name));
  const anchorsOf = (path) =>
    Array.from(readFileSync(path, 'utf8').matchAll(/^#+ (.*)/gm), ([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = [...pages, 'README.md', 'CONTRIBUTING.md', 'SECURITY.md']
    .filter((name) => name.endsWith('.md'))
    .flatMap((name) =>
      Array.from(readFileSync(installedFile(name), 'utf8').matchAll(/\]\((?!\w+:)([^)#\s]*)(?:#([^)]+))?\)/g))
        .filter(([, file, anchor]) => {
          const path = installedFile(file ? join(dirname(name), file) : name);
          return !existsSync(path) || (anchor && !anchorsOf(path).includes(anchor));
        })
        .map(([link]) => `${name} ${link}`),
    );
  expect(broken).toEqual([]);
});

it.each([
  ['providers', DEFAULT_PRICES],
  ['accounts', parseConfig({}).tariff],
])('gives the defaults on the %s page', (name, defaults) => {
  expect(JSON.parse(/```json(.*?)```/s.exec(page(name))[1])).toEqual(defaults);
});
