import { randomUUID } from 'node:crypto';
import {
  type Agent,
  type Fields,
  InputError,
  type Message,
  type Part,
  REVISE_FIELD,
  type StoredFile,
} from '@backline/contracts';
import { events, type Queries, requests, type TaskRow, tasks } from '@backline/database';
import { storeTaskFile } from '@backline/storage';
import { and, eq } from 'drizzle-orm';
import { digestOf } from './digest.ts';
import type { Engine } from './engine.ts';
import { TaskNotFoundError, TaskNotWaitingError } from './errors.ts';
import { changeTask } from './event-log.ts';
import {
  checkFields,
  checkSize,
  type Inputs,
  readRequest,
  survivingInputs,
  type Upload,
} from './read-request.ts';
import { findOwnTask, loadSnapshot } from './task-records.ts';

/** A client's message, in no dialect. It starts a task, or answers the question of one. */
export interface Submission {
  owner: string;
  agent: Agent;
  dialect: string;
  /** The task to answer. With `clientNamesTasks`, also the id to give a new one. */
  taskId?: string;
  clientNamesTasks?: boolean;
  contextId?: string;
  /** With no id, a message is the same as an earlier one to its task that has the same content. */
  message: Omit<Message<Upload>, 'id' | 'role'> & { id?: string };
  metadata?: Fields;
}

interface Request extends Submission {
  message: Message<Upload>;
  digest: string;
}

/** Commits the message and its event. A repeat changes nothing and gives the task as it now is. */
export async function submit(engine: Engine, submission: Submission): Promise<TaskRow> {
  const { agent, taskId, message, metadata } = submission;
  const digest = digestOf([agent.name, taskId, message.parts, message.metadata, metadata]);
  const id = message.id ?? (taskId ? digest : randomUUID());
  const request: Request = { ...submission, digest, message: { ...message, id, role: 'user' } };
  // Whoever loses a race with a message for the same task finds that task on a second look.
  return (await attempt(engine, request)) ?? (await attempt(engine, request)) ?? refuseAsRepeat();
}

async function attempt(engine: Engine, request: Request): Promise<TaskRow | undefined> {
  const { owner, taskId } = request;
  // In this order, a task that its twin has just created or answered is seen together with that message.
  const existing = taskId === undefined ? undefined : await findOwnTask(engine.db, owner, taskId);
  const repeated = await findRepeated(engine.db, request);
  if (repeated) return repeated;
  if (taskId !== undefined && !existing && !request.clientNamesTasks) throw new TaskNotFoundError(taskId);
  try {
    return await (existing ? answer(engine, existing, request) : create(engine, request));
  } catch (error) {
    if (isUniqueViolation(error)) return undefined;
    throw error;
  }
}

async function findRepeated(db: Queries, { owner, message, digest }: Request): Promise<TaskRow | undefined> {
  const [earlier] = await db
    .select({ digest: requests.digest, task: tasks })
    .from(requests)
    .innerJoin(tasks, eq(tasks.key, requests.taskKey))
    .where(and(eq(requests.owner, owner), eq(requests.messageId, message.id)));
  return earlier && earlier.digest !== digest ? refuseAsRepeat() : earlier?.task;
}

function refuseAsRepeat(): never {
  throw InputError.of('messageId', 'was already used for a different message. Give each message its own id.');
}

async function create(engine: Engine, request: Request): Promise<TaskRow | undefined> {
  const { owner, agent, dialect } = request;
  const key = randomUUID();
  const given = readRequest(agent, request.message, request.metadata);
  const { [REVISE_FIELD]: revise, ...fields } = given.fields;
  const revised = revise === undefined ? undefined : await findRevised(engine.db, request, revise);
  const { message, ...inputs } = await accept(engine, key, request, { ...given, fields }, revised);

  return engine.db.transaction(async (transaction) => {
    const at = new Date();
    const id = request.taskId ?? key;
    const contextId = request.contextId ?? revised?.contextId ?? randomUUID();
    const names = { key, id, owner, agent: agent.name, contextId, dialect, revises: revised?.key };
    const [task] = await transaction
      .insert(tasks)
      .values({ ...names, ...inputs, state: 'submitted', lastEvent: 1, createdAt: at, updatedAt: at })
      .returning();
    await transaction
      .insert(events)
      .values({ taskKey: key, id: 1, at, change: { type: 'status', state: 'submitted', request: message } });
    await recordRequest(transaction, request, key);
    return task;
  });
}

async function findRevised(db: Queries, { owner, agent }: Request, id: unknown): Promise<TaskRow> {
  const task = typeof id === 'string' && !id.includes('\0') ? await findOwnTask(db, owner, id) : undefined;
  if (task?.agent === agent.name) return task;
  throw InputError.of(REVISE_FIELD, `names no ${agent.name} task of yours. Give the taskId from its report.`);
}

async function answer(engine: Engine, task: TaskRow, request: Request): Promise<TaskRow | undefined> {
  if (task.state !== 'input-required' || task.agent !== request.agent.name) {
    throw new TaskNotWaitingError(task.id, task.state);
  }
  if (request.contextId !== undefined && request.contextId !== task.contextId) {
    throw InputError.of(
      'contextId',
      `is not that of task ${task.id}. Leave it out, or send ${task.contextId}.`,
    );
  }
  const { status } = await loadSnapshot(engine.db, task);
  const given = readRequest(request.agent, request.message, request.metadata, status.asking);
  const { message, ...inputs } = await accept(engine, task.key, request, given, task);

  return changeTask(engine.db, task.key, async (current, transaction) => {
    if (current.lastEvent !== task.lastEvent) return [];
    const turn = task.turn + 1;
    await transaction
      .update(tasks)
      .set({ ...inputs, turn })
      .where(eq(tasks.key, task.key));
    await recordRequest(transaction, request, task.key);
    return [{ type: 'status', state: 'submitted', request: message }];
  });
}

/** Lays the given input over any earlier input, checks the whole, and only then stores the files. */
async function accept(
  { storage }: Engine,
  taskKey: string,
  { agent, message }: Request,
  given: Inputs<Upload>,
  earlier: Inputs<StoredFile> = { fields: {}, files: {} },
): Promise<Inputs<StoredFile> & { message: Message }> {
  const { fields, files } = survivingInputs(agent, earlier, given);
  checkFields(agent, Object.assign(fields, given.fields));
  checkSize(message);
  const parts: Part[] = [];
  for (const part of message.parts) {
    if (part.type !== 'file') {
      parts.push(part);
      continue;
    }
    const file = await storeTaskFile(storage, taskKey, part.file);
    for (const [name, upload] of Object.entries(given.files)) if (upload === part.file) files[name] = file;
    parts.push({ ...part, file });
  }
  return { fields, files, message: { ...message, parts } };
}

async function recordRequest(db: Queries, request: Request, taskKey: string): Promise<void> {
  const { owner, message, digest } = request;
  await db.insert(requests).values({ owner, messageId: message.id, taskKey, digest });
}

function isUniqueViolation(error: unknown): boolean {
  const cause = error instanceof Error ? error.cause : undefined;
  return typeof cause === 'object' && cause !== null && 'code' in cause && cause.code === '23505';
}
