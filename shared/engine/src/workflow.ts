import {
  type Agent,
  isAtRest,
  messageOf,
  type StatusChange,
  type TaskChange,
  type TaskContext,
  TaskError,
} from '@backline/contracts';
import type { Queries, TaskRow } from '@backline/database';
import { DelayedError, type Job, WaitingChildrenError } from 'bullmq';
import type { Engine } from './engine.ts';
import { changeTask, readEvents } from './event-log.ts';
import { type JobData, stepJob, workflowJob } from './jobs.ts';
import { type Outcome, replay, type WantedStep } from './replay.ts';
import { readOutputs, recordWanted, stepEvent } from './step-records.ts';
import { findTask, loadSnapshot } from './task-records.ts';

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
    const task = await findTask(engine.db, job.data.taskKey);
    if (!task) return;
    const isParent = job.id === workflowJob(task).id;
    const waits = !isAtRest(task.state) && (await advance(engine, agent, task, isParent));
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
  const { outcome, progress } = await replay(agent, {
    id: task.id,
    fields: task.fields,
    files: task.files,
    outputs: await readOutputs(db, task.key),
    revised: await loadRevised(db, agent, task),
  });

  let added: WantedStep[] = [];
  const changed = await changeTask(db, task.key, async (current, transaction) => {
    if (current.turn !== task.turn || isAtRest(current.state)) return [];
    if (outcome.type === 'waits') added = await recordWanted(transaction, task.key, outcome.steps);
    const working = [
      ...(await untoldProgress(transaction, task.key, progress)),
      ...added.map((step) => stepEvent(step, 'started')),
    ];
    if (working.length === 0 && current.state === 'submitted')
      working.push({ type: 'status', state: 'working' });
    return [...working, ...conclusion(outcome, engine)];
  });

  if (outcome.type !== 'waits') {
    const err = outcome.type === 'throws' ? outcome.error : undefined;
    if (changed) log.info({ taskId: task.id, state: changed.state, err }, 'task at rest');
    return false;
  }
  for (const step of outcome.steps) {
    if (added.includes(step)) await queues.add(stepJob(task, step));
    else if (isParent) await queues.revive(stepJob(task, step));
  }
  return true;
}

async function loadRevised(db: Queries, agent: Agent, task: TaskRow): Promise<TaskContext['revised']> {
  const revised = task.revises ? await findTask(db, task.revises) : undefined;
  const input = revised && agent.input.safeParse(revised.fields).data;
  if (!revised || !input) return undefined;
  // Only as it stood when the revision was made, so that every replay sees the same.
  const ended = revised.updatedAt <= task.createdAt;
  return { id: revised.id, input, artifacts: ended ? (await loadSnapshot(db, revised)).artifacts : [] };
}

async function untoldProgress(db: Queries, taskKey: string, progress: string[]): Promise<StatusChange[]> {
  if (progress.length === 0) return [];
  const told = new Set((await readEvents(db, taskKey)).map((event) => event.type === 'status' && event.text));
  return progress
    .filter((text) => !told.has(text))
    .map((text) => ({ type: 'status', state: 'working', text }));
}

function conclusion(outcome: Outcome, { config }: Engine): TaskChange[] {
  switch (outcome.type) {
    case 'waits':
      return [];
    case 'asks':
      return [{ type: 'status', state: 'input-required', text: outcome.question, asking: outcome.field }];
    case 'returns':
      return [
        ...outcome.result.artifacts.map(
          (artifact, index): TaskChange => ({ type: 'artifact', artifact, index }),
        ),
        { type: 'status', state: 'completed', text: outcome.result.summary },
      ];
    case 'throws': {
      const { error } = outcome;
      const reason = error instanceof TaskError ? error.message : `The agent failed: ${messageOf(error)}`;
      return [{ type: 'status', state: 'failed', text: config.redact(reason) }];
    }
  }
}
