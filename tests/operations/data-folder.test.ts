import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { backline } from '../support/backline.ts';
import { temporaryFolder } from '../support/cleanup.ts';

function folderWith(name, content = 'mine') {
  const folder = temporaryFolder();
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(join(folder, name), content);
  return folder;
}

async function refusal(args, folder) {
  const { code, stderr } = await backline(args, { BACKLINE_DATA: folder });
  expect([code, stderr]).toEqual([1, expect.stringMatching(/^Error: .*\n$/)]);
  return stderr;
}

describe('a data folder', () => {
  it.each([
    ['scratch/notes.txt', ['djs']],
    ['database/customers.sqlite', ['serve', '--port', '0']],
  ])("that holds someone's %s is refused by %j, and the file is kept", async (name, args) => {
    const folder = folderWith(name);
    expect(await refusal(args, folder)).toContain(`holds ${name}, which is not Backline's`);
    expect(readFileSync(join(folder, name), 'utf8')).toBe('mine');
    expect(readdirSync(dirname(join(folder, name)))).toHaveLength(1);
  });

  it('that cannot be made is named, with its setting', async () => {
    const file = join(folderWith('notes.txt'), 'notes.txt');
    expect(await refusal(['djs'], file)).toMatch(/notes.txt, as a file has that name.*BACKLINE_DATA/);
  });

  it('whose secret is empty is refused', async () => {
    expect(await refusal(['djs'], folderWith('operator.secret', ''))).toContain('operator.secret is empty');
  });

  it('whose database is damaged says to restore', async () => {
    expect(await refusal(['djs'], folderWith('database/PG_VERSION', '1'))).toContain('`backline restore`');
  });
});
