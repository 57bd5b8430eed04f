import { availableParallelism } from 'node:os';
import { masterAd } from '@backline/contracts';
import { BRIEF, inTemporaryFolder, printFigure, secondsFor } from './figures.ts';
import { command, finish, serve } from './launch.ts';
import { busySeconds, watchMemory } from './memory.ts';
import { againstUsualRecipe } from './usual-recipe.ts';

const CROWD = 20;

export const AD_COMMAND = [
  'ad',
  BRIEF.name,
  '--business',
  BRIEF.business,
  '--copy',
  BRIEF.copy,
  '--legal',
  BRIEF.legal,
];

export function benchMastering(): Promise<void> {
  return againstUsualRecipe('Mastering a 30 s ad', ({ race, run, order }) =>
    race('ours, with both files decoded and checked', 0.35, () => run(masterAd, order)),
  );
}

export function benchWarmAd(): Promise<void> {
  return againstUsualRecipe('A whole offline 30 s ad on a warm server', async ({ race, folder, env }) => {
    const server = await serve(folder, env);
    await finish(server, 'ad', BRIEF);
    const stopWatching = watchMemory(server.process.pid ?? 0);
    await race('request to final event', 0.8, () => finish(server, 'ad', BRIEF));
    const peaks = stopWatching();
    await server.stop();
    if (!peaks) return;
    printFigure('peak memory of the server', peaks.server, 'MB');
    printFigure('with its child processes', peaks.withChildren, 'MB', 600);
  });
}

export function benchColdAd(): Promise<void> {
  return againstUsualRecipe('`backline ad` on a data folder that exists', async ({ race, folder, env }) => {
    await command(AD_COMMAND, folder, env);
    await race('start to exit', 2, () => command(AD_COMMAND, folder, env));
  });
}

export function benchCrowd(): Promise<void> {
  return inTemporaryFolder(async (folder) => {
    const server = await serve(folder);
    // Each business has a bed of its own.
    const order = (index: number): Promise<string> =>
      finish(server, 'ad', { ...BRIEF, business: `Shop ${index}` });
    async function costOf(
      work: () => Promise<unknown>,
    ): Promise<{ seconds: number; busy: number; megabytes: number }> {
      const stopWatching = watchMemory(server.process.pid ?? 0);
      const before = busySeconds();
      const seconds = await secondsFor(work);
      return {
        seconds,
        busy: (busySeconds() - before) / seconds,
        megabytes: stopWatching()?.withChildren ?? Number.NaN,
      };
    }

    await order(0);
    const inTurn = await costOf(async () => {
      for (let index = 0; index < CROWD; index++) await order(index);
    });
    const together = (length: number): Promise<unknown> =>
      Promise.all(Array.from({ length }, (_, index) => order(index)));
    const atOnce = await costOf(() => together(CROWD));
    const thrice = await costOf(() => together(3 * CROWD));
    await server.stop();

    console.log(`\n${CROWD} offline 30 s ads`);
    printFigure('one after another', inTurn.seconds, 's');
    printFigure('at once', atOnce.seconds, 's');
    printFigure('cores busy, one after another', inTurn.busy, '');
    printFigure('cores busy, at once', atOnce.busy, '', { least: 0.9 * availableParallelism() });
    printFigure('processor time for each, at once', (atOnce.busy * atOnce.seconds) / CROWD, 's');
    printFigure('peak memory with children, one after another', inTurn.megabytes, 'MB');
    printFigure('peak memory with children, at once', atOnce.megabytes, 'MB');
    printFigure('ratio', atOnce.megabytes / inTurn.megabytes, '', 1.2);
    printFigure(`peak memory with children, ${3 * CROWD} at once`, thrice.megabytes, 'MB');
  });
}
