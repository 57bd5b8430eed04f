#!/usr/bin/env node
import { VERSION } from '@backline/config';
import { Command } from 'commander';
import { adCommand, campaignCommand } from './commands/ad.ts';
import { adminCommand } from './commands/admin.ts';
import { agentCommand } from './commands/agent.ts';
import { accountCommands } from './commands/auth.ts';
import { backupCommands } from './commands/backup.ts';
import { batchCommand } from './commands/batch.ts';
import { chatCommands } from './commands/chat.ts';
import { doctorCommand } from './commands/doctor.ts';
import { libraryCommands } from './commands/library.ts';
import { listenCommand } from './commands/listen.ts';
import { modelsCommand } from './commands/models.ts';
import { musicCommands } from './commands/music.ts';
import { serveCommand, workerCommand } from './commands/serve.ts';
import { setupCommand } from './commands/setup.ts';
import { tasksCommand } from './commands/tasks.ts';
import { voicesCommand } from './commands/voices.ts';
import { reportFailure } from './terminal/output.ts';

const args = process.argv.slice(2);

// The AWS SDK warns that its future releases will need a newer Node. Ours is pinned.
const [printWarning] = process.listeners('warning');
process.removeAllListeners('warning').on('warning', (warning) => {
  if (!warning.message.includes('NodeVersionSupportWarning')) printWarning?.(warning);
});

const program = new Command('backline')
  .description('A studio of A2A agents. With no command, it serves.')
  .version(VERSION)
  .exitOverride()
  .configureOutput({ outputError: () => {} });
for (const command of [
  adCommand().alias('create'),
  campaignCommand(),
  batchCommand(),
  ...musicCommands(),
  ...chatCommands(),
  ...libraryCommands(program),
  ...accountCommands(program),
  adminCommand(program),
  tasksCommand(program),
  serveCommand(),
  workerCommand(),
  ...backupCommands(),
  agentCommand(program),
  listenCommand(),
  voicesCommand(),
  modelsCommand(program),
  setupCommand(),
  doctorCommand(),
]) {
  program.addCommand(command.copyInheritedSettings(program));
}

// Not commander's default command, which would take a mistyped name for an argument.
const serves = args.length === 0 || (args[0]?.startsWith('--') && !['--help', '--version'].includes(args[0]));
await program
  .parseAsync(serves ? ['serve', ...args] : args, { from: 'user' })
  .catch((error: unknown) => reportFailure(error, args.includes('--json')));

// A store that has stopped answering must not keep a finished command alive.
setTimeout(() => process.exit(), 1000).unref();
