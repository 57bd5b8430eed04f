import { resolve } from 'node:path';
import { loadConfig } from '@backline/config';
import { Command } from 'commander';
import type { Manifest } from '../backup/manifest.ts';
import { Interrupted, interruption } from '../terminal/interrupt.ts';
import { printNote, printResult } from '../terminal/output.ts';

export function backupCommands(): Command[] {
  const backup = new Command('backup')
    .description("Copy the records, the media and the data folder's secrets into a folder")
    .argument('<folder>', 'A new or empty folder')
    .option('--json', 'Print what was copied as JSON')
    .action(async (folder: string, { json }: { json?: boolean }) => {
      const signal = interruption();
      const { makeBackup } = await import('../backup/make-backup.ts');
      const manifest = await makeBackup(loadConfig(), resolve(folder), signal).catch((error: unknown) => {
        throw signal.aborted ? new Interrupted('Interrupted. No backup was made.') : error;
      });
      report(json, 'Backed up', folder, manifest);
      printNote('It holds secrets and is not encrypted, so only you may read it. Keep any copy as private.');
    });

  const restore = new Command('restore')
    .description('Fill an installation that has no records from a backup, whichever stores either uses')
    .argument('<folder>', 'A folder that `backline backup` made')
    .option('--check', 'Only check that the backup is whole, and that this release can read it')
    .option('--json', 'Print what was restored as JSON')
    .action(async (folder: string, { check, json }: { check?: boolean; json?: boolean }) => {
      if (check) {
        const { checkBackup } = await import('../backup/check-backup.ts');
        return report(json, 'Checked', folder, await checkBackup(resolve(folder)));
      }
      const config = loadConfig();
      const { restoreBackup } = await import('../backup/restore-backup.ts');
      const manifest = await restoreBackup(config, resolve(folder));
      report(json, 'Restored', folder, manifest);
      if (
        config.webhookSecrets.length > 0 &&
        manifest.secrets.some(({ name }) => name === 'webhook.secret')
      ) {
        printNote(
          "BACKLINE_WEBHOOK_SECRET overrides the backup's secrets/webhook.secret. If receivers know that one, add it to the variable.",
        );
      }
    });
  return [backup, restore];
}

function report(json: boolean | undefined, done: string, folder: string, manifest: Manifest): void {
  const { release, createdAt, tables, mediaIndex } = manifest;
  const records = tables.reduce((sum, { rows }) => sum + rows, 0);
  printResult(
    json,
    { folder: resolve(folder), release, createdAt, records, files: mediaIndex.files },
    `${done} ${folder}, as of ${createdAt}. Records: ${records}. Media files: ${mediaIndex.files}.`,
  );
}
