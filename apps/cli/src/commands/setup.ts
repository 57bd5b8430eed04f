import { Command } from 'commander';
import { printNote } from '../terminal/output.ts';

export function setupCommand(): Command {
  return new Command('setup')
    .description("Ask for providers' keys, check each with a real call, and write .env")
    .action(async () => {
      const names = await (await import('../setup/run-setup.ts')).runSetup();
      printNote(
        names.length > 0
          ? `\nSaved in .env: ${names.join(', ')}. Restart any server, and run Backline from this folder.`
          : '\nNothing was changed.',
      );
    });
}
