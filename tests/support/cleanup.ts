import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, onTestFinished } from 'vitest';

const forFile = [];
afterAll(async () => {
  for (const undo of forFile.reverse()) await undo();
});

/** Undoes something when the test that made it ends or, if it was made outside a test, the file. */
export function later(undo) {
  try {
    onTestFinished(undo);
  } catch {
    forFile.push(undo);
  }
}

export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'backline-test-'));
  later(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
