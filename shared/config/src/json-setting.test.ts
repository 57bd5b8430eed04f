import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { readTariff } from './tariff.ts';

const folder = mkdtempSync(join(tmpdir(), 'backline-test-'));
afterAll(() => rmSync(folder, { recursive: true }));

function read(content) {
  const path = join(folder, 'plans.json');
  writeFileSync(path, content);
  return readTariff(path);
}

it('reads a file saved on Windows, with a currency in any case', () => {
  expect(read(Buffer.from('\uFEFF{\r\n"currency": "eur"\r\n}\r\n', 'utf16le')).currency).toBe('EUR');
});

it.each([
  ['{\n"creditPrice": 2,\n}', 'is not JSON at line 3.'],
  ['// prices\n{}', 'is not JSON at line 1.'],
  ['{\n"plans": [\n{"id"\n:\n"a"}\n],\n"creditPrice": NaN\n}', 'is not JSON at line 7.'],
  ['{\n"creditPrice": 2\n"currency": "USD"\n}', 'is not JSON at line 3.'],
  ['{\n“currency”: “USD”\n}', 'is not JSON at line 2.'],
  ['{"costs": {"ad": 2}\n', 'ends too soon.'],
  [' \n', 'is empty.'],
  ['[]', 'the whole must be an object in { }.'],
  ['{"plans": [{"id": "a", "credits": 5}]}', 'plans[0].name is missing.'],
  ['{"costs": {"ad": "2"}}', 'costs.ad must be a whole number.'],
  [
    '{"cost": {}}',
    'the whole cannot have "cost". It may have: currency, creditPrice, exchangeRate, costs, plans.',
  ],
])('refuses %j, and says where', (content, problem) => {
  expect(() => read(content)).toThrow(problem);
});

it('quotes nothing from a file of another kind', () => {
  expect(() => read('KEY=hush')).toThrow(
    expect.objectContaining({ message: expect.not.stringContaining('hush') }),
  );
});

it('names a file that is missing', () => {
  expect(() => readTariff('no.json')).toThrow(
    'BACKLINE_PLANS: cannot read no.json, as there is no such file.',
  );
});
