import { randomUUID } from 'node:crypto';
import { InputError, REVISE_FIELD, type StatusChange, type TaskChange } from '@backline/contracts';
import { events, type Queries, type TaskRow, tasks, theRow } from '@backline/database';
import { unannounced } from './announcements.ts';
import type { Errand } from './desk.ts';
import type { Engine } from './engine.ts';
import { checkSize, inheritance, readRequest } from './read-request.ts';
import { routed } from './routing.ts';
import { type Request, recordRequest } from './submission.ts';
import { takeInput } from './take-input.ts';
import { findOwnTask, findTask } from './task-records.ts';
import { queueDeliveries, saveSubscription } from './webhooks/subscriptions.ts';

type Beginning = Pick<TaskRow, 'key' | 'lineage' | 'fields' | 'files'> & {
  chosenId: string | undefined;
  revised?: TaskRow;
};

export async function createTask(
  engine: Engine,
  addressed: Request,
  chosenId: string | undefined,
): Promise<TaskRow> {
  const key = randomUUID();
  const errand = addressed.desk?.errandFor(addressed.agent, addressed.message, addressed.metadata);
  if (errand)
    return runErrand(engine, addressed, { key, lineage: null, chosenId, fields: {}, files: {} }, errand);

  const request = await routed(engine, addressed);
  const { agent, desk } = request;
  const given = readRequest(agent, request.message, request.metadata);
  const { [REVISE_FIELD]: revise, ...fields } = given.fields;
  const revised = revise === undefined ? undefined : await findRevised(engine.db, request, revise);
  await desk?.admit();
  const earlier = revised && inheritance(agent, revised);
  const lineage = revised ? (revised.lineage ?? revised.key) : null;
  const { change, ...inputs } = await takeInput(
    engine,
    { key, lineage },
    request,
    { ...given, fields },
    earlier,
  );
  try {
    return await commit(
      engine,
      request,
      { key, lineage, chosenId, revised, ...inputs },
      async () => [change],
      true,
    );
  } catch (error) {
    // A connection can fail after its commit has gone through, and then the files are wanted.
    const uploads = Object.keys(given.files).flatMap((name) => inputs.files[name] ?? []);
    if (uploads.length > 0 && !(await findTask(engine.db, key))) {
      for (const file of uploads) await engine.storage.remove(file.key);
    }
    throw error;
  }
}

function runErrand(engine: Engine, request: Request, beginning: Beginning, errand: Errand): Promise<TaskRow> {
  const { message, metadata } = request;
  checkSize(message, metadata);
  const parts = message.parts.filter((part) => part.type !== 'file');
  const asked: StatusChange = {
    type: 'status',
    state: 'submitted',
    request: { ...message, parts },
    metadata,
  };
  async function answer(transaction: Queries): Promise<TaskChange[]> {
    const { state, text, artifacts = [] } = await errand(transaction);
    const shown = unannounced(
      artifacts.map((artifact) => ({ artifact, more: false })),
      [],
    );
    return [asked, ...shown, { type: 'status', state, text }];
  }
  return commit(engine, request, beginning, answer, false);
}

/** The task, its first events, its message's identity, its webhook and its charge, all or none. */
async function commit(
  engine: Engine,
  request: Request,
  { chosenId, revised, ...beginning }: Beginning,
  firstChanges: (transaction: Queries) => Promise<TaskChange[]>,
  isWork: boolean,
): Promise<TaskRow> {
  const { owner, agent, dialect, thread, webhook, desk } = request;
  const { key } = beginning;
  const id = chosenId ?? key;
  const contextId = request.contextId ?? revised?.contextId ?? randomUUID();
  const names = { id, owner, agent: agent.name, contextId, dialect, thread, revises: revised?.key };

  const { task, subscription } = await engine.db.transaction(async (transaction) => {
    const changes = await firstChanges(transaction);
    const at = new Date();
    const start = {
      state: changes.findLast((change) => change.type === 'status')?.state ?? 'submitted',
      lastEvent: changes.length,
      subscribed: Boolean(webhook),
      createdAt: at,
      updatedAt: at,
    };
    const task = theRow(
      await transaction
        .insert(tasks)
        .values({ ...beginning, ...names, ...start })
        .returning(),
    );
    await transaction
      .insert(events)
      .values(changes.map((change, index) => ({ taskKey: key, id: index + 1, at, change })));
    // Before the charge, so that the twin of a message that took the last credit is known as a repeat.
    await recordRequest(transaction, request, key);
    const subscription =
      webhook &&
      (await saveSubscription(transaction, task, request, { ...webhook, id: webhook.id ?? id }, 0));
    if (isWork) await desk?.record(transaction, agent, task);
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
