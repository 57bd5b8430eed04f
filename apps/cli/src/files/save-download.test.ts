import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { saveDownload } from './save-download.ts';
import { writeWholeFile } from './whole-file.ts';

const root = mkdtempSync(join(tmpdir(), 'backline-test-'));
afterAll(() => rmSync(root, { recursive: true }));
const [first, second] = [Buffer.from('first'), Buffer.from('second')];

it('replaces another file only if that is named', async () => {
  const folder = join(root, 'ads');
  const path = await saveDownload('ad.mp3', first, `${folder}/`);
  expect(await saveDownload('ad.mp3', first, folder)).toBe(path);
  await expect(saveDownload('ad.mp3', second, folder)).rejects.toThrow('is already another file');
  expect(readFileSync(path)).toEqual(first);
  await saveDownload('ad.mp3', second, path);
  expect(readFileSync(path)).toEqual(second);
});

it('says that the disk is full', async () => {
  await expect(saveDownload('ad.mp3', first, '/dev/full')).rejects.toThrow('as the disk is full');
});

it('leaves no part of a file that it could not finish', async () => {
  const parent = mkdtempSync(join(root, 'parent-'));
  const folder = mkdtempSync(join(parent, 'folder-'));
  await expect(writeWholeFile(folder, first)).rejects.toThrow();
  expect(readdirSync(parent)).toHaveLength(1);
});
