import { Agent } from 'node:http';
import { setTimeout } from 'node:timers/promises';
import { Queue } from 'bullmq';
import { Redis } from 'ioredis';
import { median, printFigure, secondsFor } from '../figures.ts';
import { onCluster } from './cluster.ts';
import { inParallel, order } from './rpc.ts';

const CONNECTIONS = 50;
const TASKS = 5000;
const ROUNDS = 5;

export function benchAccepting(): Promise<void> {
  return onCluster(async (cluster) => {
    const [bare, gateway] = [await cluster.bareServer(), await cluster.gateway('ours', {}, '--no-workers')];
    const agent = new Agent({ keepAlive: true, maxSockets: CONNECTIONS });
    const connection = new Redis(cluster.env.REDIS_URL);
    const queue = new Queue('agent-ad', { connection, prefix: 'backline' });
    const flood = (url: string): Promise<unknown> => inParallel(TASKS, CONNECTIONS, () => order(url, agent));

    const theirs: number[] = [];
    const ours: number[] = [];
    // The first round warms both up.
    for (let round = 0; round <= ROUNDS; round++) {
      theirs.push(await secondsFor(() => flood(`${bare.url}/accept`)));
      ours.push(
        await secondsFor(async () => {
          await flood(`${gateway.url}/agents/ad`);
          // We reply at the commit, so the clock runs on until the queue has every job too.
          while ((await queue.count()) < TASKS * (round + 1)) await setTimeout(2);
        }),
      );
    }
    agent.destroy();
    await queue.close();
    connection.disconnect();

    const rateOf = (seconds: number[]): number => TASKS / median(seconds.slice(1));
    console.log(`\nAccepting ads at ${CONNECTIONS} connections, median of ${ROUNDS} rounds of ${TASKS}`);
    printFigure('one INSERT and one queue.add', rateOf(theirs), '/s');
    printFigure('ours', rateOf(ours), '/s');
    printFigure('ratio', rateOf(ours) / rateOf(theirs), '', { least: 1 });
  });
}
