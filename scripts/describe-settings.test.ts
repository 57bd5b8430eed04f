import { existsSync, readFileSync } from 'node:fs';
import dotenv from 'dotenv';
import { expect, test } from 'vitest';
import { type Config, parseConfig } from '../shared/config/src/config.ts';
import { settingGroups, variables } from '../shared/config/src/variables.ts';
import { describeSettings } from './describe-settings.ts';

const files = describeSettings(settingGroups);
const names = Object.keys(variables.shape);

function inRepository(path: string): URL {
  return new URL(`../${path}`, import.meta.url);
}

/** Leaves out a config's functions, which are made anew each time and so are never equal. */
function dataOf(config: Config): unknown {
  return JSON.parse(JSON.stringify(config));
}

test.each(Object.entries(files))('%s is what the schema gives', (path, text) => {
  // Git may check files out with Windows' line ends.
  const committed = readFileSync(inRepository(path), 'utf8').replaceAll('\r\n', '\n');
  expect(committed, `${path} is out of date. Run \`npm run settings\`.`).toBe(text);
});

test('every variable has a description that ends as a sentence does', () => {
  const lacking = Object.entries(variables.shape).filter(
    ([, { description }]) => !description?.endsWith('.'),
  );
  expect(lacking.map(([name]) => name)).toEqual([]);
});

test('every variable is in exactly one group', () => {
  expect(settingGroups.flatMap(({ shape }) => Object.keys(shape))).toEqual(names);
});

test('every group links to a page of the manual', () => {
  const pages = settingGroups.map(({ page }) => `docs/${page}`);
  expect(pages.filter((page) => !existsSync(inRepository(page)))).toEqual([]);
});

test('ranges and choices are read from the schema', () => {
  const reference = files['docs/settings.md'];
  expect(reference).toContain('| `BACKLINE_MAX_TEMPO` | `1.15` | 1 to 2 |');
  expect(reference).toContain('| `BACKLINE_RESUBMIT` | `off` | `on` or `off` |');
  expect(reference).toContain('| `BACKLINE_TEXT` |  | `openai`, `gemini` or `offline`, or several');
});

test('a copy of .env.example sets nothing', () => {
  expect(files['.env.example'].split('\n').filter((line) => line && !line.startsWith('#'))).toEqual([]);
});

test('uncommenting the defaults of .env.example changes nothing', () => {
  const environment = dotenv.parse(files['.env.example'].replace(/^#(?=\w+=)/gm, ''));
  expect(Object.keys(environment)).toEqual(expect.arrayContaining(names));
  expect(dataOf(parseConfig(environment))).toEqual(dataOf(parseConfig({})));
});
