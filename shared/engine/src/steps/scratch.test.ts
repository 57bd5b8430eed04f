import { mkdtempSync, rmSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { TransientError } from '@backline/contracts';
import { afterAll, expect, it } from 'vitest';
import { isDiskFull } from '../outage.ts';
import { withScratch } from './scratch.ts';

const config = { dataFolder: mkdtempSync(join(tmpdir(), 'backline-test-')) };
afterAll(() => rmSync(config.dataFolder, { recursive: true }));

it.runIf(process.platform === 'linux')(
  'says that the disk is full, and lets the step be tried again',
  async () => {
    const error = await withScratch(config, () => writeFile('/dev/full', 'x')).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(TransientError);
    expect(error.message).toMatch(/disk is full. Free some space/);
  },
);

it('passes on any other failure', async () => {
  await expect(withScratch(config, () => writeFile(config.dataFolder, 'x'))).rejects.toThrow(/EISDIR/);
});

it("knows PostgreSQL's full disk inside a failed query", () => {
  const failedQuery = (code) => new Error('Failed query', { cause: Object.assign(new Error(), { code }) });
  expect(['53100', '53300'].map((code) => isDiskFull(failedQuery(code)))).toEqual([true, false]);
});
