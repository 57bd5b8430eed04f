import { reserveCredits } from '@backline/accounts';
import { InputError } from '@backline/contracts';
import { ads, type Queries, type TaskRow, tasks, violates } from '@backline/database';
import { and, desc, eq, gt } from 'drizzle-orm';
import { createTask } from './create-task.ts';
import type { Engine } from './engine.ts';
import { TaskNotFoundError, TaskNotWaitingError } from './errors.ts';
import { changeTask } from './event-log.ts';
import type { Accepted } from './first-commit.ts';
import { checkSize, readRequest } from './read-request.ts';
import { handedTo } from './routing.ts';
import { findRepeated, type Request, recordRequest } from './submission.ts';
import { takeInput } from './take-input.ts';
import { loadSnapshot, ofAgent } from './task-records.ts';
import { checkWebhook, saveSubscription } from './webhooks/subscriptions.ts';

/** After this, a chat has moved on, and its next message is a new request. */
const QUESTION_OPEN_MS = 3_600_000;

/** Commits the message and its event. A repeat changes nothing and gives the task as it now is. */
export async function submit(engine: Engine, request: Request): Promise<Accepted> {
  // Measured before any agent parses it. A field that is somewhat too long is let through, to get a message of its own.
  checkSize(request.message, request.metadata, 4);
  checkSize(
    { ...request.message, parts: request.message.parts.filter(({ type }) => type === 'text') },
    undefined,
  );
  if (request.webhook) checkWebhook(engine.config, request, request.webhook);
  // Whoever loses a race with a message for the same task finds that task on the next look.
  for (let look = 0; look < 5; look++) {
    const task = await attempt(engine, request);
    if (task) return task;
  }
  throw InputError.of('message', 'keeps colliding with other messages to its task. Send them one at a time.');
}

async function attempt(engine: Engine, request: Request): Promise<Accepted | undefined> {
  const { db, busy } = engine;
  const { owner, taskId, thread } = request;
  // In this order, a task that its twin has just created or answered is seen together with that message.
  const named = taskId === undefined ? undefined : await busy.ownTask({ owner, id: taskId });
  const target =
    thread === undefined || named?.state === 'input-required' ? named : await findAsking(db, request, thread);
  const repeated = await findRepeated(busy, request);
  if (repeated) return { row: repeated };
  if (taskId !== undefined && !named && !request.clientNamesTasks) throw new TaskNotFoundError(taskId);
  try {
    if (!target) return await createTask(engine, request, named ? undefined : taskId);
    const row = await answer(engine, target, handedTo(engine, request, target.agent));
    return row && { row };
  } catch (error) {
    // A broken reference is a task that was deleted while this revision of it was on its way.
    if (violates('unique', error) || violates('reference', error)) return undefined;
    throw error;
  }
}

async function findAsking(
  db: Queries,
  { owner, agent }: Request,
  thread: string,
): Promise<TaskRow | undefined> {
  const inThread = and(eq(tasks.owner, owner), ofAgent(agent), eq(tasks.thread, thread));
  const [task] = await db
    .select()
    .from(tasks)
    .where(
      and(
        inThread,
        eq(tasks.state, 'input-required'),
        gt(tasks.updatedAt, new Date(Date.now() - QUESTION_OPEN_MS)),
      ),
    )
    .orderBy(desc(tasks.updatedAt))
    .limit(1);
  return task;
}

async function answer(engine: Engine, task: TaskRow, request: Request): Promise<TaskRow | undefined> {
  const { contextId, thread, agent, webhook } = request;
  if (contextId !== undefined && contextId !== task.contextId && thread === undefined) {
    throw InputError.of(
      'contextId',
      `is not that of task ${task.id}. Leave it out, or send ${task.contextId}.`,
    );
  }
  if (task.state !== 'input-required' || task.agent !== agent.name)
    throw new TaskNotWaitingError(task.id, task.state);
  const { status } = await loadSnapshot(engine.db, task);
  const given = readRequest(agent, request.message, request.metadata, {
    field: status.asking,
    fields: task.fields,
  });
  if (Object.keys(given.files).length > 0) await request.desk?.admitFiles();
  const { change, ...inputs } = await takeInput(engine, task, request, given, task);

  return changeTask(engine, task.key, async (current, transaction) => {
    if (current.lastEvent !== task.lastEvent) return [];
    await transaction
      .update(tasks)
      .set({ ...inputs, turn: task.turn + 1, askedAt: new Date(), trace: request.trace ?? null })
      .where(eq(tasks.key, task.key));
    await recordRequest(transaction, request, task.key);
    const {
      charge,
      estimate = 0,
      schedule,
    } = request.desk?.termsFor(agent, inputs, task.lineage !== null) ?? {};
    if (schedule) await transaction.update(ads).set(schedule).where(eq(ads.taskKey, task.key));
    if (charge) await reserveCredits(transaction, current, charge, estimate);
    if (webhook)
      await saveSubscription(
        transaction,
        current,
        request,
        { ...webhook, id: webhook.id ?? task.id },
        task.lastEvent,
      );
    return [change];
  });
}
