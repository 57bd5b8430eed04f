import { InputError } from '@backline/contracts';
import { type Queries, type TaskRow, tasks, violates } from '@backline/database';
import { and, desc, eq, gt } from 'drizzle-orm';
import type { Engine } from '../engine.ts';
import { TaskNotFoundError } from '../errors.ts';
import { workflowJob } from '../queue/jobs.ts';
import { ofAgent } from '../tasks/task-records.ts';
import { checkWebhook } from '../webhooks/subscriptions.ts';
import { answerQuestion } from './answer-question.ts';
import { createTask } from './create-task.ts';
import type { Accepted } from './first-commit.ts';
import { checkSize } from './read-request.ts';
import { handedTo } from './routing.ts';
import { findRepeated, type Request } from './submission.ts';

/** After this, a chat has moved on, and its next message is a new request. */
const QUESTION_OPEN_MS = 3_600_000;

/** Commits the message and its event, and then queues the task. A repeat changes nothing and gives the task as it now is. */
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
    if (task) return enqueue(engine, task);
  }
  throw InputError.of('message', 'keeps colliding with other messages to its task. Send them one at a time.');
}

async function attempt(engine: Engine, request: Request): Promise<Accepted | undefined> {
  const { db, queries } = engine;
  const { owner, taskId, thread } = request;
  // In this order, a task that its twin has just created or answered is seen together with that message.
  const named = taskId === undefined ? undefined : await queries.ownTask({ owner, id: taskId });
  const target =
    thread === undefined || named?.state === 'input-required' ? named : await findAsking(db, request, thread);
  const repeated = await findRepeated(queries, request);
  if (repeated) return { row: repeated };
  if (taskId !== undefined && !named && !request.clientNamesTasks) throw new TaskNotFoundError(taskId);
  try {
    if (!target) return await createTask(engine, request, named ? undefined : taskId);
    const row = await answerQuestion(engine, target, handedTo(engine, request, target.agent));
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

/** It does not wait for the queue. If the job is lost, the sweep finds the task. */
function enqueue({ queues, log, metrics }: Engine, accepted: Accepted): Accepted {
  const { row, made } = accepted;
  if (row.state !== 'submitted') return accepted;
  log.info({ taskId: row.id, agent: row.agent }, 'task accepted');
  queues.addSoon(workflowJob(row));
  if (made) metrics.taskAccepted(row);
  return accepted;
}
