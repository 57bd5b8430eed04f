import { EventEmitter, on } from 'node:events';
import { createInterface } from 'node:readline';
import { installedFile } from '@backline/config';
import { launch } from '../support/backline.ts';

const AGENT = ['--agent', installedFile('tests/chaos/relay-agent.ts')];
const GATEWAY = ['serve', '--port', '0', '--no-workers', ...AGENT];
const WORKER = ['worker', ...AGENT];

/**
 * Two gateways and three workers, each started again when it dies, as a supervisor would. `runs` has every
 * process that there has been, with its log, and in `stops` a time within each of its kills and suspensions.
 */
export async function startFleet({ env, folder, stores, watch }) {
  const logged = new EventEmitter();
  const runs = [];
  const crashes = [];

  function start(member) {
    const startedAt = Date.now();
    const run = Object.assign(launch(member.args, env, folder), { name: member.name, lines: [], stops: [] });
    runs.push(run);
    member.run = run;
    createInterface({ input: run.child.stdout }).on('line', (text) => {
      // The last line of a process that is killed may be cut short.
      if (!text.endsWith('}')) return;
      const line = JSON.parse(text);
      run.lines.push(line);
      if (line.msg === 'ready') Object.assign(run, { isReady: true, url: line.url });
      logged.emit('line', line, member);
    });
    run.ended.then(async () => {
      // One that starts while a store is away says so and exits.
      const isRefusal = !run.isReady && stores.upSince > startedAt && run.code === 1;
      run.isReady = false;
      if (watch.signal.aborted) return;
      if (!run.isKilled && !isRefusal)
        crashes.push(`${member.name} ended with ${run.code}: ${run.stderr.slice(-600)}`);
      if (isRefusal) await watch.until(() => stores.upSince <= Date.now() || watch.signal.aborted);
      if (!watch.signal.aborted) start(member);
    });
  }

  const gateways = [1, 2].map((number) => ({ name: `gateway-${number}`, args: GATEWAY }));
  const workers = [1, 2, 3].map((number) => ({ name: `worker-${number}`, args: WORKER }));
  const members = [...gateways, ...workers];
  members.forEach(start);
  await watch.until(() => {
    if (crashes.length > 0) throw new Error(crashes[0]);
    return members.every(({ run }) => run.isReady);
  });

  return {
    gateways,
    members,
    runs,
    crashes,
    withPid(pid) {
      const { name } = runs.findLast(({ child }) => child.pid === pid);
      return members.find((member) => member.name === name);
    },
    async nextToLog(matches) {
      for await (const [line, member] of on(logged, 'line')) if (matches(line)) return member;
    },
    async kill(member) {
      await watch.until(() => member.run.isReady);
      const { run } = member;
      Object.assign(run, { isKilled: true, isReady: false }).kill('SIGKILL');
      run.stops.push(Number.POSITIVE_INFINITY);
      await run.ended;
    },
    /** Gives the function that resumes it. */
    suspend({ run }) {
      run.child.kill('SIGSTOP');
      return () => {
        run.stops.push(Date.now() - 1);
        run.child.kill('SIGCONT');
      };
    },
  };
}
