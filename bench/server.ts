import { type ChildProcess, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { installedFile } from '@backline/config';
import { AgentClient, type Update } from '@backline/gateway/client';
import { BRIEF, inTemporaryFolder, median, printFigure, ROUNDS, secondsFor } from './figures.ts';
import { watchMemory } from './memory.ts';

interface Server {
  process: ChildProcess;
  makeAd(id?: string, onUpdate?: (update: Update) => void): Promise<void>;
  stop(): Promise<unknown>;
}

/** The built command, in a folder with no `.env` and with no variable that could select a provider. */
async function serve(folder: string): Promise<Server> {
  const child = spawn(process.execPath, [installedFile('dist/backline.js'), 'serve', '--port', '0'], {
    cwd: folder,
    env: { PATH: process.env.PATH },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const [said] = await once(child.stderr, 'data');
  const url = /serving at (\S+)/.exec(String(said))?.[1];
  if (!url) throw new Error(String(said));
  const client = new AgentClient(`${url}/agents/ad`, { key: undefined });
  return {
    process: child,
    async makeAd(id = randomUUID(), onUpdate = () => {}) {
      const { state, text } = await client.send(
        id,
        { fields: BRIEF },
        { signal: new AbortController().signal, onUpdate },
      );
      if (state !== 'completed') throw new Error(text);
    },
    stop() {
      child.kill();
      return once(child, 'exit');
    },
  };
}

export function benchWholeAd(): Promise<void> {
  return inTemporaryFolder(async (folder) => {
    const server = await serve(folder);
    await server.makeAd();
    const stopWatching = watchMemory(server.process.pid ?? 0);
    const times: number[] = [];
    for (let round = 0; round < ROUNDS; round++) times.push(await secondsFor(() => server.makeAd()));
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
    const undisturbed = await secondsFor(() => killed.makeAd());
    const id = randomUUID();
    // By then the bed is being composed and the voices have been asked for.
    const killMidTask = ({ text }: Update): void =>
      void (text === 'Reading the script' && killed.process.kill('SIGKILL'));
    await Promise.all([killed.makeAd(id, killMidTask).catch(() => {}), once(killed.process, 'exit')]);

    const start = performance.now();
    const restarted = await serve(folder);
    await restarted.makeAd(id);
    const recovered = (performance.now() - start) / 1000;
    await restarted.stop();

    console.log('\nAfter kill -9 in mid-task');
    printFigure('the whole task, undisturbed', undisturbed, 's');
    printFigure('restart to final event, the work included', recovered, 's', 15);
  });
}
