import { randomUUID } from 'node:crypto';
import { isFinal, type Task, type TaskChange } from '@backline/contracts';
import type { Queries, TaskRow } from '@backline/database';
import type { Engine } from '../engine.ts';
import { eventOf } from '../events/event-log.ts';
import { snapshotOf } from '../events/snapshot.ts';
import { type FirstRows, insertFirstRows } from '../tasks/batched-queries.ts';
import { tally } from '../tasks/tallies.ts';
import { queueDeliveries, saveSubscription } from '../webhooks/subscriptions.ts';
import type { Terms } from './admission.ts';
import type { Request } from './submission.ts';

export interface Beginning extends Pick<TaskRow, 'key' | 'lineage' | 'fields' | 'files' | 'priority'> {
  terms?: Terms;
  chosenId: string | undefined;
  revised?: TaskRow;
  /** Its first events, or what finds them out in the same commit. */
  changes: TaskChange[] | ((transaction: Queries) => Promise<TaskChange[]>);
}

export interface Accepted {
  row: TaskRow;
  /** For a task that was made just now, which spares reading it back. */
  made?: Task;
}

/** The task, its first events, its message's identity, its webhook and what its terms add, all or none. */
export async function commitBeginning(
  engine: Engine,
  request: Request,
  beginning: Beginning,
): Promise<Accepted> {
  const { webhook } = request;
  const { changes, terms } = beginning;
  if (Array.isArray(changes) && !webhook && !terms?.reserve) {
    const rows = firstRows(request, beginning, changes);
    await engine.queries.insert(rows);
    return accepted(rows);
  }

  const { rows, subscription } = await engine.db.transaction(async (transaction) => {
    const rows = firstRows(request, beginning, Array.isArray(changes) ? changes : await changes(transaction));
    const { task } = rows;
    // First, so that the twin of a message is known as a repeat even if nothing more could be reserved.
    await insertFirstRows(transaction, [rows]);
    const subscription =
      webhook &&
      (await saveSubscription(transaction, task, request, { ...webhook, id: webhook.id ?? task.id }, 0));
    await terms?.reserve?.(transaction, task);
    if (isFinal(task.state)) await tally(transaction, task, 1);
    return { rows, subscription };
  });
  if (subscription) queueDeliveries(engine, rows.task.id, [subscription]);
  return accepted(rows);
}

function accepted({ task, events }: FirstRows): Accepted {
  return { row: task, made: snapshotOf(task, events.map(eventOf)) };
}

function firstRows(request: Request, beginning: Beginning, changes: TaskChange[]): FirstRows {
  const { owner, agent, dialect, thread = null, webhook, identity, trace = null } = request;
  const { key, lineage, fields, files, priority, chosenId, revised, terms } = beginning;
  const at = new Date();
  const task: TaskRow = {
    key,
    owner,
    id: chosenId ?? key,
    agent: agent.name,
    contextId: request.contextId ?? revised?.contextId ?? randomUUID(),
    dialect,
    thread,
    state: changes.findLast((change) => change.type === 'status')?.state ?? 'submitted',
    fields,
    files,
    revises: revised?.key ?? null,
    lineage,
    turn: 0,
    lastEvent: changes.length,
    subscribed: Boolean(webhook),
    credits: 0,
    terms: terms?.stored ?? null,
    priority,
    trace,
    createdAt: at,
    updatedAt: at,
    askedAt: at,
    sweptAt: at,
  };
  return {
    task,
    events: changes.map((change, index) => ({ taskKey: key, id: index + 1, at, change })),
    request: identity && { owner, taskKey: key, ...identity },
    others: terms?.rowsFor(task) ?? [],
  };
}
