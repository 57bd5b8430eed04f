import { InputError } from '@backline/contracts';
import { type TaskRow, tasks } from '@backline/database';
import { eq } from 'drizzle-orm';
import type { Engine } from '../engine.ts';
import { TaskNotWaitingError } from '../errors.ts';
import { changeTask } from '../events/event-log.ts';
import { loadSnapshot } from '../tasks/task-records.ts';
import { saveSubscription } from '../webhooks/subscriptions.ts';
import { readRequest } from './read-request.ts';
import { type Request, recordRequest } from './submission.ts';
import { takeInput } from './take-input.ts';

/** Undefined if another message has changed the task first. */
export async function answerQuestion(
  engine: Engine,
  task: TaskRow,
  request: Request,
): Promise<TaskRow | undefined> {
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
  if (Object.keys(given.files).length > 0) await request.admission?.admitFiles();
  const { change, ...inputs } = await takeInput(engine, task, request, given, task);

  return changeTask(engine, task.key, async (current, transaction) => {
    if (current.lastEvent !== task.lastEvent) return [];
    await transaction
      .update(tasks)
      .set({ ...inputs, turn: task.turn + 1, askedAt: new Date(), trace: request.trace ?? null })
      .where(eq(tasks.key, task.key));
    await recordRequest(transaction, request, task.key);
    const terms = request.admission?.termsFor(agent, inputs, task.lineage !== null);
    await terms?.update(transaction, current);
    await terms?.reserve?.(transaction, current);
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
