import { randomUUID } from 'node:crypto';
import { InputError, type Part, REVISE_FIELD, type StatusChange, type StoredFile } from '@backline/contracts';
import { events, type Queries, type TaskRow, tasks } from '@backline/database';
import { and, desc, eq, gt } from 'drizzle-orm';
import type { Engine } from './engine.ts';
import { TaskNotFoundError, TaskNotWaitingError } from './errors.ts';
import { changeTask } from './event-log.ts';
import {
  checkFields,
  checkSize,
  type Inputs,
  inheritance,
  mergeFields,
  readRequest,
  survivingInputs,
} from './read-request.ts';
import { handedTo, routed } from './routing.ts';
import { findRepeated, type Request, recordRequest } from './submission.ts';
import { findOwnTask, loadSnapshot, ofAgent } from './task-records.ts';
import { storeUploads, type Upload } from './uploads.ts';
import { checkWebhook, queueDeliveries, saveSubscription } from './webhooks/subscriptions.ts';

/** After this, a chat has moved on, and its next message is a new request. */
const QUESTION_OPEN_MS = 3_600_000;

/** Commits the message and its event. A repeat changes nothing and gives the task as it now is. */
export async function submit(engine: Engine, request: Request): Promise<TaskRow> {
  if (request.webhook) checkWebhook(engine.config, request, request.webhook);
  // Whoever loses a race with a message for the same task finds that task on the next look.
  for (let look = 0; look < 5; look++) {
    const task = await attempt(engine, request);
    if (task) return task;
  }
  throw InputError.of('message', 'keeps colliding with other messages to its task. Send them one at a time.');
}

async function attempt(engine: Engine, request: Request): Promise<TaskRow | undefined> {
  const { db } = engine;
  const { owner, taskId, thread } = request;
  // In this order, a task that its twin has just created or answered is seen together with that message.
  const named = taskId === undefined ? undefined : await findOwnTask(db, owner, taskId);
  const target =
    thread === undefined || named?.state === 'input-required' ? named : await findAsking(db, request, thread);
  const repeated = await findRepeated(db, request);
  if (repeated) return repeated;
  if (taskId !== undefined && !named && !request.clientNamesTasks) throw new TaskNotFoundError(taskId);
  try {
    return await (target
      ? answer(engine, target, handedTo(engine, request, target.agent))
      : create(engine, await routed(engine, request), named ? undefined : taskId));
  } catch (error) {
    if (isUniqueViolation(error)) return undefined;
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

async function create(
  engine: Engine,
  request: Request,
  chosenId: string | undefined,
): Promise<TaskRow | undefined> {
  const { owner, agent, dialect, thread, webhook } = request;
  const key = randomUUID();
  const given = readRequest(agent, request.message, request.metadata);
  const { [REVISE_FIELD]: revise, ...fields } = given.fields;
  const revised = revise === undefined ? undefined : await findRevised(engine.db, request, revise);
  const { change, ...inputs } = await accept(
    engine,
    key,
    request,
    { ...given, fields },
    revised && inheritance(agent, revised),
  );

  const at = new Date();
  const id = chosenId ?? key;
  const contextId = request.contextId ?? revised?.contextId ?? randomUUID();
  const names = { key, id, owner, agent: agent.name, contextId, dialect, thread, revises: revised?.key };
  const start = {
    state: change.state,
    lastEvent: 1,
    subscribed: Boolean(webhook),
    createdAt: at,
    updatedAt: at,
  };
  const { task, subscription } = await engine.db.transaction(async (transaction) => {
    const [task] = await transaction
      .insert(tasks)
      .values({ ...names, ...inputs, ...start })
      .returning();
    await transaction.insert(events).values({ taskKey: key, id: 1, at, change });
    await recordRequest(transaction, request, key);
    const subscription =
      task &&
      webhook &&
      (await saveSubscription(transaction, task, request, { ...webhook, id: webhook.id ?? id }, 0));
    return { task, subscription };
  });
  if (subscription) queueDeliveries(engine, id, [subscription]);
  return task;
}

async function findRevised(db: Queries, { owner, agent }: Request, id: unknown): Promise<TaskRow> {
  const task = typeof id === 'string' && !id.includes('\0') ? await findOwnTask(db, owner, id) : undefined;
  if (task?.agent === agent.name) return task;
  throw InputError.of(REVISE_FIELD, `names no ${agent.name} task of yours. Give the taskId from its report.`);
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
  const given = readRequest(agent, request.message, request.metadata, status.asking);
  const { change, ...inputs } = await accept(engine, task.key, request, given, task);

  return changeTask(engine, task.key, async (current, transaction) => {
    if (current.lastEvent !== task.lastEvent) return [];
    await transaction
      .update(tasks)
      .set({ ...inputs, turn: task.turn + 1 })
      .where(eq(tasks.key, task.key));
    await recordRequest(transaction, request, task.key);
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

/** Lays the given input over any earlier input, checks the whole, and only then fetches and stores files. */
async function accept(
  { storage, config }: Engine,
  taskKey: string,
  { agent, message, metadata, mayReachLoopback }: Request,
  given: Inputs<Upload>,
  earlier: Inputs<StoredFile> = { fields: {}, files: {} },
): Promise<Inputs<StoredFile> & { change: StatusChange }> {
  const kept = survivingInputs(agent, earlier, given);
  const fields = mergeFields(kept.fields, given.fields);
  checkFields(agent, fields);
  checkSize(message, metadata);
  const stored = await storeUploads(storage, taskKey, given.files, {
    loopback: mayReachLoopback,
    allowHosts: config.allowHosts,
  });
  const storedAs = new Map(Object.entries(given.files).map(([name, upload]) => [upload, stored[name]]));
  const parts = message.parts.flatMap((part): Part | [] => {
    if (part.type !== 'file') return part;
    const file = storedAs.get(part.file);
    return file ? { ...part, file } : [];
  });
  const change: StatusChange = {
    type: 'status',
    state: 'submitted',
    request: { ...message, parts },
    metadata,
  };
  return { fields, files: { ...kept.files, ...stored }, change };
}

function isUniqueViolation(error: unknown): boolean {
  const cause = error instanceof Error ? error.cause : undefined;
  return typeof cause === 'object' && cause !== null && 'code' in cause && cause.code === '23505';
}
