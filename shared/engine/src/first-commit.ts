import { randomUUID } from 'node:crypto';
import { reserveCredits } from '@backline/accounts';
import { isFinal, type Task, type TaskChange } from '@backline/contracts';
import type { Queries, TaskRow } from '@backline/database';
import { type FirstRows, insertFirstRows } from './busy-queries.ts';
import type { Terms } from './desk.ts';
import type { Engine } from './engine.ts';
import { eventOf } from './event-log.ts';
import { snapshotOf } from './snapshot.ts';
import type { Request } from './submission.ts';
import { tally } from './tallies.ts';
import { queueDeliveries, saveSubscription } from './webhooks/subscriptions.ts';

export interface Beginning extends Pick<TaskRow, 'key' | 'lineage' | 'fields' | 'files' | 'priority'>, Terms {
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

/** The task, its first events, its message's identity, its webhook and its charge, all or none. */
export async function commitBeginning(
  engine: Engine,
  request: Request,
  beginning: Beginning,
): Promise<Accepted> {
  const { webhook } = request;
  const { changes, charge, estimate = 0 } = beginning;
  if (Array.isArray(changes) && !webhook && !charge) {
    const rows = firstRows(request, beginning, changes);
    await engine.busy.insert(rows);
    return accepted(rows);
  }

  const { rows, subscription } = await engine.db.transaction(async (transaction) => {
    const rows = firstRows(request, beginning, Array.isArray(changes) ? changes : await changes(transaction));
    const { task } = rows;
    // Before the charge, so that the twin of a message that took the last credit is known as a repeat.
    await insertFirstRows(transaction, [rows]);
    const subscription =
      webhook &&
      (await saveSubscription(transaction, task, request, { ...webhook, id: webhook.id ?? task.id }, 0));
    if (charge) await reserveCredits(transaction, task, charge, estimate);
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
  const { key, lineage, fields, files, priority, chosenId, revised, schedule, charge = null } = beginning;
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
    terms: charge,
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
    ad: schedule && { taskKey: key, owner, token: randomUUID().replaceAll('-', ''), ...schedule },
  };
}
