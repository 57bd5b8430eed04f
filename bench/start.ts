import { setTimeout } from 'node:timers/promises';
import { AD_COMMAND } from './ads.ts';
import { inTemporaryFolder, medianSecondsFor, printFigure, secondsFor } from './figures.ts';
import { command, node, serve } from './launch.ts';
import { cpuSeconds, megabytes } from './memory.ts';

const IDLE_SECONDS = 20;

export function benchStart(): Promise<void> {
  return inTemporaryFolder(async (folder) => {
    console.log('\nStarting, and standing idle');
    printFigure('Node, with nothing to do', await medianSecondsFor(() => node(['-e', '0'], folder)), 's');
    printFigure('backline --help', await medianSecondsFor(() => command(['--help'], folder)), 's');
    printFigure(
      'the first ad of a new data folder',
      await secondsFor(() => command(AD_COMMAND, folder)),
      's',
    );

    const start = performance.now();
    const server = await serve(folder);
    printFigure('backline serve, until it answers', (performance.now() - start) / 1000, 's');
    const pid = server.process.pid ?? 0;
    await setTimeout(IDLE_SECONDS * 1000);
    const before = cpuSeconds(pid);
    await setTimeout(IDLE_SECONDS * 1000);
    printFigure('idle: share of one core', (100 * (cpuSeconds(pid) - before)) / IDLE_SECONDS, '%');
    printFigure('idle: resident memory', megabytes(pid, 'VmRSS'), 'MB');
    await server.stop();
  });
}
