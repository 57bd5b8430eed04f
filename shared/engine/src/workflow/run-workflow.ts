import { type Agent, isSettled, messageOf, type StatusChange, TaskError } from '@backline/contracts';
import type { TaskRow } from '@backline/database';
import { DelayedError, type Job, WaitingChildrenError } from 'bullmq';
import type { Engine } from '../engine.ts';
import { changeTask, readEvents } from '../events/event-log.ts';
import { type JobData, stepJob, workflowJob } from '../queue/jobs.ts';
import type { WantedStep } from '../steps/step-records.ts';
import { failureEvent, recordWanted, stepEvent } from '../steps/step-records.ts';
import { newEstimate, unannounced } from './announcements.ts';
import { completed } from './completion.ts';
import type { Outcome } from './replay.ts';
import { replayTask } from './replay-task.ts';

/** How soon a parent looks again at steps that the queue does not count as its children. */
const LOOK_AGAIN_MS = 500;

/** Processes an agent's jobs: advances the task and, as its parent job, waits for the steps. */
export async function runWorkflow(
  engine: Engine,
  agent: Agent,
  job: Job<JobData>,
  token = '',
): Promise<void> {
  for (let pass = 0; pass < 3; pass++) {
    const task = await engine.queries.task(job.data.taskKey);
    if (!task) return;
    const isParent = job.id === workflowJob(task).id;
    const waits = !isSettled(task.state) && (await advance(engine, agent, task, isParent));
    // Even a task that has ended waits here, since BullMQ completes no job with children still running.
    if (await job.moveToWaitingChildren(token)) throw new WaitingChildrenError();
    if (!waits || !isParent) return;
    // The steps finished before this job could start to wait for them.
  }
  await job.moveToDelayed(Date.now() + LOOK_AGAIN_MS, token);
  throw new DelayedError();
}

/**
 * Replays the agent, commits what it decided, and queues the steps that it wants. Safe to run twice at
 * once. @returns whether the task now waits for steps.
 */
async function advance(engine: Engine, agent: Agent, task: TaskRow, isParent: boolean): Promise<boolean> {
  const { db, queues, log } = engine;
  const logged = await readEvents(db, task.key, 0, task.lastEvent);
  let { outcome, announcements } = await completed(
    engine,
    task,
    await replayTask(engine, agent, task, logged),
  );

  let added: WantedStep[] = [];
  const changed = await changeTask(engine, task.key, async (current, transaction) => {
    if (current.turn !== task.turn || isSettled(current.state)) return [];
    const since =
      announcements.length > 0 && current.lastEvent > task.lastEvent
        ? await readEvents(transaction, task.key, task.lastEvent)
        : [];
    const told = unannounced(announcements, [...logged, ...since]);
    const estimate = newEstimate(announcements, told);
    const refusal =
      estimate > 0 &&
      outcome.type !== 'returns' &&
      (await engine.hooks.onEstimate(transaction, current, estimate));
    if (refusal) outcome = { type: 'throws', error: refusal };
    if (outcome.type === 'waits') added = await recordWanted(transaction, task.key, outcome.steps);
    const news = [...told, ...added.map((step) => stepEvent(step, 'started'))];
    if (current.state === 'submitted' && news[0]?.type !== 'status')
      news.unshift({ type: 'status', state: 'working' });
    return [...news, ...conclusion(outcome, engine)];
  });

  if (outcome.type !== 'waits') {
    const err = outcome.type === 'throws' ? outcome.error : undefined;
    if (changed) log.info({ taskId: task.id, state: changed.state, err }, 'task at rest');
    return false;
  }
  for (const step of outcome.steps) {
    if (added.includes(step) && !step.outdated) await queues.add(stepJob(task, step));
    else if (isParent || step.outdated) await queues.revive(stepJob(task, step));
  }
  return true;
}

function conclusion(outcome: Outcome, { config }: Engine): StatusChange[] {
  switch (outcome.type) {
    case 'waits':
      return [];
    case 'asks':
      return [{ type: 'status', state: 'input-required', text: outcome.question, asking: outcome.field }];
    case 'returns': {
      const { result } = outcome;
      const said = 'reply' in result ? { text: result.reply, isReply: true } : { text: result.summary };
      return [{ type: 'status', state: 'completed', ...said }];
    }
    case 'throws': {
      const { error } = outcome;
      const reason = error instanceof TaskError ? error.message : `The agent failed: ${messageOf(error)}`;
      return [failureEvent(error, config.redact(reason))];
    }
  }
}
