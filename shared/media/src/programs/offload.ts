import { availableParallelism } from 'node:os';
import type { StepContext } from '@backline/contracts';
import { onFreeCore } from '../child-process.ts';
import { HostProcess, type Program } from './host-process.ts';

interface Needs {
  /** For a program that reads strangers' files: a process that nothing has used, and nothing will. */
  alone?: boolean;
  /** What this run fixes in its process for good. No run with another tuning gets that process. */
  tuning?: string;
}

interface Host {
  process: HostProcess;
  programs: Set<string>;
  tuning?: string;
  retirement?: NodeJS.Timeout;
}

/** A program runs two to three times as fast the second time, so a process waits this long for more work. */
const IDLE_MS = 30_000;
/** Past this, as after a long song, a new process is cheaper than the memory. */
const MOST_RESIDENT_BYTES = 300e6;

/** The longest idle come first. */
const idle = new Set<Host>();

/**
 * Runs heavy synchronous work in a child process, in the step's scratch folder. That keeps the event loop
 * free, stops at once when canceled, and gives all the memory back in the end.
 */
export async function offload<Work extends Program>(
  program: string,
  order: Parameters<Work>[0],
  { scratch, signal }: Pick<StepContext, 'scratch' | 'signal'>,
  { alone, tuning }: Needs = {},
): Promise<Awaited<ReturnType<Work>>> {
  return await onFreeCore(async (): Promise<Awaited<ReturnType<Work>>> => {
    signal.throwIfAborted();
    const host = (alone ? undefined : wake(program, tuning)) ?? start();
    host.programs.add(program);
    host.tuning ??= tuning;
    const reply = await host.process.run(program, { folder: scratch, order }, signal);
    if (alone || reply.residentBytes > MOST_RESIDENT_BYTES) await host.process.end();
    else rest(host);
    return reply.result as Awaited<ReturnType<Work>>;
  });
}

function start(): Host {
  const host: Host = { process: new HostProcess(), programs: new Set() };
  void host.process.ended.then(() => idle.delete(host));
  return host;
}

/** For choice, one that has run this program before. */
function wake(program: string, tuning: string | undefined): Host | undefined {
  const able = [...idle].filter((host) => !tuning || !host.tuning || host.tuning === tuning);
  const host = able.findLast(({ programs }) => programs.has(program)) ?? able.at(-1);
  if (!host) return undefined;
  idle.delete(host);
  clearTimeout(host.retirement);
  return host;
}

function rest(host: Host): void {
  host.retirement = setTimeout(() => retire(host), IDLE_MS).unref();
  idle.add(host);
  for (const surplus of [...idle].slice(0, -availableParallelism())) retire(surplus);
}

function retire(host: Host): void {
  idle.delete(host);
  host.process.kill();
}
