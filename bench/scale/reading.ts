import { Agent } from 'node:http';
import type pg from 'pg';
import { BRIEF, median, printFigure, secondsFor } from '../figures.ts';
import { finish } from '../launch.ts';
import { onCluster } from './cluster.ts';
import { call } from './rpc.ts';

const SIZES = [10_000, 100_000] as const;
const CALLS = 201;
/** Flat, within the noise of a shared machine. A cost that grew with the store would give 10. */
const FLAT = 1.5;

/** All the tasks have one owner, which is the hardest case. */
export function benchReading(): Promise<void> {
  return onCluster(async ({ gateway, sql }) => {
    const server = await gateway('ours');
    const model = await finish(server, 'ad', { ...BRIEF, duration: 15 });
    const agent = new Agent({ keepAlive: true });
    const readings: Record<string, (index: number) => [path: string, method: string, params: object]> = {
      get: (index) => ['/agents/ad', 'GetTask', { id: `copy-${1 + ((index * 7919) % SIZES[0])}` }],
      'list 50': () => ['/agents/ad', 'ListTasks', {}],
      'list 50, of every agent': () => ['', 'ListTasks', {}],
      'list a state that none is in': () => ['/agents/ad', 'ListTasks', { status: 'TASK_STATE_FAILED' }],
      'list an agent that has none': () => ['/agents/song', 'ListTasks', {}],
    };

    const times = new Map<string, number[]>();
    for (const [index, size] of SIZES.entries()) {
      await copyTask(sql, model, (SIZES[index - 1] ?? 0) + 1, size);
      for (const [name, reading] of Object.entries(readings)) {
        const seconds: number[] = [];
        for (let n = 0; n < 2 * CALLS; n++) {
          const [path, method, params] = reading(n);
          seconds.push(await secondsFor(() => call(server.url + path, method, params, agent)));
        }
        // The first half warms up.
        times.set(name, [...(times.get(name) ?? []), median(seconds.slice(CALLS)) * 1000]);
      }
    }
    agent.destroy();

    console.log(`\nReading among ${SIZES[0]} stored ads and among ${SIZES[1]}, median of ${CALLS}`);
    for (const [name, [few = 0, many = 0]] of times) {
      printFigure(name, few, 'ms');
      printFigure(`  with ten times as many, ${many.toFixed(2)} ms; ratio`, many / few, '', FLAT);
    }
  });
}

/** Copies of a real, finished ad and of its whole log. */
async function copyTask(sql: pg.Pool, id: string, from: number, to: number): Promise<void> {
  await sql.query(
    `with model as (select * from backline.tasks where id = $1),
     copies as (
       insert into backline.tasks (key, owner, id, agent, context_id, dialect, state, fields, files, last_event, updated_at)
       select gen_random_uuid(), owner, 'copy-' || n, agent, n, dialect, state, fields, files, last_event, now() - n * interval '1 s'
       from model, generate_series($2::int, $3::int) n returning key),
     tallied as (update backline.tallies set count = count + $3 - $2 + 1)
     insert into backline.events select copies.key, e.id, e.at, e.change from copies, model join backline.events e on e.task_key = model.key`,
    [id, from, to],
  );
  await sql.query('analyze');
}
