import { setMaxListeners } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import type { Agent, Deliver, StepHandler } from '@backline/contracts';
import type { Engine } from '../engine.ts';
import { keepHouse } from '../maintenance/housekeeping.ts';
import { keepSweeping } from '../maintenance/sweep.ts';
import { isDiskFull, retryOnOutage } from '../outage.ts';
import { namesOf } from '../steps/changed-steps.ts';
import { runStep } from '../steps/run-step.ts';
import { clearAbandonedScratch } from '../steps/scratch.ts';
import { runDelivery } from '../webhooks/deliver.ts';
import { DELIVERY_CONCURRENCY, ReceiverSlots } from '../webhooks/receiver-slots.ts';
import { runWorkflow } from '../workflow/run-workflow.ts';
import { agentQueue, WEBHOOK_QUEUE } from './jobs.ts';

/** Steps mostly wait, on a provider or for a core; child processes have a limit of their own. */
const CONCURRENCY = 8;

/** These queues' steps hold little while they wait for a provider, and someone in a chat waits with each. */
const WIDE_QUEUES = ['text', 'catalogue'];
const WIDE_CONCURRENCY = 128;

/** How long aborted steps get to hand their jobs back. After that, their locks simply run out. */
const HAND_BACK_MS = 3000;

export interface WorkerRegistry {
  agents: readonly Agent[];
  handlers: readonly StepHandler[];
  deliver: Deliver;
}

export interface Workers {
  /** Takes no more jobs, lets running steps finish for up to `graceMs`, and hands back the rest. */
  stop(graceMs: number): Promise<void>;
}

export function queueNames({ agents, handlers }: Omit<WorkerRegistry, 'deliver'>): string[] {
  const forSteps = handlers.map(({ step }) => step.queue);
  return [...new Set([...agents.map(({ name }) => agentQueue(name)), ...forSteps, WEBHOOK_QUEUE])];
}

export async function startWorkers(
  engine: Engine,
  registry: WorkerRegistry,
  queues: readonly string[] = queueNames(registry),
): Promise<Workers> {
  await clearAbandonedScratch(engine.config, !engine.config.databaseUrl);
  const stopping = new AbortController();
  setMaxListeners(0, stopping.signal);
  const handlers = new Map([
    ...registry.handlers.flatMap((handler) => namesOf(handler.step).map((name) => [name, handler] as const)),
    // A step's present name wins over another's former one.
    ...registry.handlers.map((handler) => [handler.step.name, handler] as const),
  ]);
  const worker = {
    engine,
    handlers,
    deliver: registry.deliver,
    slots: new ReceiverSlots(),
    stopping: stopping.signal,
  };

  const limits = new Map(
    registry.handlers.flatMap(({ step, limits }) =>
      limits && queues.includes(step.queue) ? [[step.queue, limits]] : [],
    ),
  );
  for (const [queue, wanted] of limits) {
    // A server whose disk is full still starts, to serve reads. Housekeeping sets the limits once it can.
    await engine.queues
      .limit(queue, wanted)
      .catch((error: unknown) => isDiskFull(error) || Promise.reject(error));
  }

  const workers = queues.map((queue) => {
    if (queue === WEBHOOK_QUEUE) {
      return engine.queues.work(queue, DELIVERY_CONCURRENCY, (job, token) =>
        retryOnOutage(() => runDelivery(worker, job, token), stopping.signal),
      );
    }
    const agent = registry.agents.find(({ name }) => agentQueue(name) === queue);
    return engine.queues.work(
      queue,
      Math.max(
        WIDE_QUEUES.includes(queue) ? WIDE_CONCURRENCY : CONCURRENCY,
        limits.get(queue)?.concurrency ?? 0,
      ),
      (job, token) =>
        agent
          ? retryOnOutage(() => runWorkflow(engine, agent, job, token), stopping.signal)
          : runStep(worker, job, token),
    );
  });
  const sweeping = new AbortController();
  const swept = Promise.all([
    keepSweeping(engine, sweeping.signal),
    keepHouse(engine, queues, limits, sweeping.signal),
  ]);

  return {
    async stop(graceMs) {
      sweeping.abort();
      const finished = Promise.all([swept, ...workers.map((worker) => worker.close())]);
      await Promise.race([finished, setTimeout(graceMs, undefined, { ref: false })]);
      stopping.abort();
      await Promise.race([finished, setTimeout(HAND_BACK_MS, undefined, { ref: false })]);
    },
  };
}
