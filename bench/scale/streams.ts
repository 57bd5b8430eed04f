import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { Agent } from 'node:http';
import { setTimeout } from 'node:timers/promises';
import { percentile, printFigure } from '../figures.ts';
import type { Server } from '../launch.ts';
import { megabytes } from '../memory.ts';
import { onCluster } from './cluster.ts';
import { call, inParallel, order, post } from './rpc.ts';

const STREAMS = 5000;
const WARM_UP = 200;
const EVENTS_A_SECOND = 100;
const MEASURED_EVENTS = 2000;

interface Subject {
  server: Server;
  url: string;
  ids: string[];
  /** Commits the event that ends a stream, from another process. */
  end(id: string): Promise<unknown>;
  connections?(): Promise<number>;
}

export function benchStreams(): Promise<void> {
  return onCluster(async (cluster) => {
    const agent = new Agent({ keepAlive: true });
    const bare = await cluster.bareServer();
    console.log(`\n${STREAMS} open streams on a bare Fastify route that relays NOTIFY`);
    await measure({
      server: bare,
      url: `${bare.url}/stream`,
      ids: Array.from({ length: WARM_UP + STREAMS }, () => randomUUID()),
      end: (id) =>
        cluster.sql.query(`select pg_notify('bare', $1)`, [JSON.stringify({ id, timestamp: new Date() })]),
    });
    await bare.stop();

    const [server, other] = [
      await cluster.gateway('measured', {}, '--no-workers'),
      await cluster.gateway('other', {}, '--no-workers'),
    ];
    console.log(
      `${STREAMS} open streams on one gateway, each of its own task, with ${EVENTS_A_SECOND} events a second from another`,
    );
    await measure({
      server,
      url: `${server.url}/agents/ad`,
      ids: await inParallel(WARM_UP + STREAMS, 50, () => order(`${other.url}/agents/ad`, agent)),
      end: (id) => call(`${other.url}/agents/ad`, 'tasks/cancel', { id }, agent),
      connections: async () =>
        (await cluster.sql.query(`select from pg_stat_activity where application_name = 'measured'`))
          .rowCount ?? 0,
    });
    agent.destroy();
  });
}

async function measure({ server, url, ids, end, connections }: Subject): Promise<void> {
  const agent = new Agent();
  const delays: number[] = [];
  async function open(id = ''): Promise<{ ended: Promise<unknown> }> {
    const response = (await post(url, 'tasks/resubscribe', { id }, agent)).setEncoding('utf8');
    await once(response, 'data');
    response.on('data', (frame: string) => {
      // An event is stamped just before its commit.
      const stamp = /"timestamp":"(.+?)"/.exec(frame)?.[1];
      if (stamp) delays.push(Date.now() - Date.parse(stamp));
    });
    return { ended: once(response, 'end').catch(() => {}) };
  }
  const resident = (): number => megabytes(server.process.pid ?? 0, 'VmRSS');

  await inParallel(WARM_UP, 50, async (index) => {
    const { ended } = await open(ids[STREAMS + index]);
    await Promise.all([ended, end(ids[STREAMS + index] ?? '')]);
  });
  const [before, connectionsBefore] = [resident(), await connections?.()];
  delays.length = 0;
  const streams = await inParallel(STREAMS, 50, (index) => open(ids[index]));
  const [kilobytes, connectionsAfter] = [((resident() - before) * 1024) / STREAMS, await connections?.()];

  const start = performance.now();
  const ending = [];
  for (const [index, id] of ids.slice(0, MEASURED_EVENTS).entries()) {
    await setTimeout(Math.max(0, start + (index * 1000) / EVENTS_A_SECOND - performance.now()));
    ending.push(end(id), streams[index]?.ended);
  }
  await Promise.all(ending);
  agent.destroy();
  if (delays.length !== MEASURED_EVENTS)
    throw new Error(`${delays.length} of ${MEASURED_EVENTS} events came`);

  printFigure('resident memory for each', kilobytes, 'KB', connections && 60);
  printFigure('from commit to client, median', percentile(delays, 0.5), 'ms');
  printFigure('from commit to client, p99', percentile(delays, 0.99), 'ms', connections && 100);
  if (connectionsBefore === undefined || connectionsAfter === undefined) return;
  printFigure('database connections, with 50 streams', connectionsBefore, '');
  printFigure(`database connections, with ${STREAMS}`, connectionsAfter, '', 11);
}
