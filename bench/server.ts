import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import type { Update } from '@backline/gateway/client';
import { BRIEF, inTemporaryFolder, median, printFigure, ROUNDS, secondsFor } from './figures.ts';
import { finish, serve } from './launch.ts';
import { watchMemory } from './memory.ts';

export function benchWholeAd(): Promise<void> {
  return inTemporaryFolder(async (folder) => {
    const server = await serve(folder);
    await finish(server, 'ad', BRIEF);
    const stopWatching = watchMemory(server.process.pid ?? 0);
    const times: number[] = [];
    for (let round = 0; round < ROUNDS; round++)
      times.push(await secondsFor(() => finish(server, 'ad', BRIEF)));
    const peaks = stopWatching();
    await server.stop();

    console.log(`\nA whole offline 30 s ad on a warm server, median of ${ROUNDS}`);
    printFigure('request to final event', median(times), 's', 3);
    if (!peaks) return;
    printFigure('peak memory of the server', peaks.server, 'MB');
    printFigure('with its child processes', peaks.withChildren, 'MB', 600);
  });
}

export function benchRecovery(): Promise<void> {
  return inTemporaryFolder(async (folder) => {
    const killed = await serve(folder);
    const undisturbed = await secondsFor(() => finish(killed, 'ad', BRIEF));
    const id = randomUUID();
    // By then the bed is being composed and the voices have been asked for.
    const killMidTask = ({ text }: Update): void =>
      void (text === 'Reading the script' && killed.process.kill('SIGKILL'));
    await Promise.all([
      finish(killed, 'ad', BRIEF, { id, onUpdate: killMidTask }).catch(() => {}),
      once(killed.process, 'exit'),
    ]);

    const start = performance.now();
    const restarted = await serve(folder);
    await finish(restarted, 'ad', BRIEF, { id });
    const recovered = (performance.now() - start) / 1000;
    await restarted.stop();

    console.log('\nAfter kill -9 in mid-task');
    printFigure('the whole task, undisturbed', undisturbed, 's');
    printFigure('restart to final event, the work included', recovered, 's', 15);
  });
}
