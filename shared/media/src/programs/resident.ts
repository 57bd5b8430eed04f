import type { StepContext } from '@backline/contracts';
import pLimit, { type LimitFunction } from 'p-limit';
import { onFreeCore } from '../child-process.ts';
import { HostProcess, type Program } from './host-process.ts';

interface Resident {
  inTurn: LimitFunction;
  process?: HostProcess;
  retirement?: NodeJS.Timeout;
}

/** Loading a model again takes a second or two, which is little beside a minute's wait. */
const IDLE_MS = 60_000;

const residents = new Map<string, Resident>();

/**
 * As `offload`, for a program that holds a model. It has one process of its own, so there is one copy of the
 * model however many steps want it. The process ends when it has been idle for a while.
 */
export function runResident<Work extends Program>(
  program: string,
  order: Parameters<Work>[0],
  { scratch, signal }: Pick<StepContext, 'scratch' | 'signal'>,
): Promise<Awaited<ReturnType<Work>>> {
  const resident = residents.get(program) ?? { inTurn: pLimit(1) };
  residents.set(program, resident);
  return resident.inTurn(() =>
    onFreeCore(async (): Promise<Awaited<ReturnType<Work>>> => {
      signal.throwIfAborted();
      clearTimeout(resident.retirement);
      const host = resident.process ?? start(resident);
      const { result } = await host.run(program, { folder: scratch, order }, signal);
      resident.retirement = setTimeout(() => {
        resident.process = undefined;
        host.kill();
      }, IDLE_MS).unref();
      return result as Awaited<ReturnType<Work>>;
    }),
  );
}

function start(resident: Resident): HostProcess {
  const host = new HostProcess();
  resident.process = host;
  void host.ended.then(() => {
    if (resident.process === host) resident.process = undefined;
  });
  return host;
}
