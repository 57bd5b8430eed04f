import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import type { Update } from '@backline/client';
import { BRIEF, inTemporaryFolder, printFigure, secondsFor } from './figures.ts';
import { finish, serve } from './launch.ts';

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
