import { loadConfig } from '@backline/config';
import { messageOf } from '@backline/contracts';
import { Command } from 'commander';
import { printResult, table } from '../output.ts';

export function voicesCommand(): Command {
  return new Command('voices')
    .description('List the voices of the speech provider in use')
    .option('--json', 'Print them as JSON')
    .action(async ({ json }: { json?: boolean }) => {
      const config = loadConfig();
      const provider = (await import('@backline/speech-worker')).speechProvider(config.speech[0]);
      const voices = await provider.voices(new AbortController().signal).catch((error: unknown) => {
        throw new Error(config.redact(messageOf(error)));
      });
      const rows = voices.map(({ id, name, description }) => [name, id === name ? '' : id, description]);
      printResult(json, { provider: provider.name, voices }, `Voices of ${provider.name}:\n${table(rows)}`);
    });
}
