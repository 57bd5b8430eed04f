import { randomUUID } from 'node:crypto';
import { checkCeilings } from '@backline/accounts';
import {
  type AskAtOnce,
  InputError,
  REVISE_FIELD,
  type StatusChange,
  type TaskChange,
} from '@backline/contracts';
import type { Queries, TaskRow } from '@backline/database';
import { unannounced } from './announcements.ts';
import type { Errand } from './desk.ts';
import type { Engine } from './engine.ts';
import { type Accepted, commitBeginning } from './first-commit.ts';
import { checkSize, inheritance, readRequest } from './read-request.ts';
import { routed } from './routing.ts';
import type { Request } from './submission.ts';
import { takeInput } from './take-input.ts';
import { removeFile } from './task-files.ts';
import { findRevisable, findTask } from './task-records.ts';

export async function createTask(
  engine: Engine,
  addressed: Request,
  chosenId: string | undefined,
): Promise<Accepted> {
  const { desk } = addressed;
  const errand = desk?.errandFor(addressed.agent, addressed.message, addressed.metadata);
  if (errand) return runErrand(engine, addressed, chosenId, errand);

  let admission: Promise<void> | undefined;
  const admit = (): Promise<void> | undefined => (admission ??= desk?.admit());
  // Asking the model costs money, so it counts against the client's limits even if nothing is then ordered.
  const ask: AskAtOnce = async (question) => {
    if (!desk?.askModel) return undefined;
    await admit();
    return desk.askModel(question);
  };
  const request = await routed(engine, addressed, ask);
  if ('reply' in request)
    return runErrand(engine, addressed, chosenId, async () => ({ state: 'completed', text: request.reply }));

  const { owner, agent } = request;
  const given = readRequest(agent, request.message, request.metadata);
  const { [REVISE_FIELD]: revise, ...fields } = given.fields;
  const revised = revise === undefined ? undefined : await findRevised(engine, request, revise);
  await admit();
  const priority = await engine.backlog.admit(owner);
  const place = { key: randomUUID(), owner, lineage: revised ? (revised.lineage ?? revised.key) : null };
  const { change, ...inputs } = await takeInput(
    engine,
    place,
    request,
    { ...given, fields },
    revised && inheritance(agent, revised),
  );
  try {
    const terms = desk?.termsFor(agent, inputs, revised !== undefined);
    await checkCeilings(engine.db, engine.config, owner, terms?.estimate ?? 0);
    return await commitBeginning(engine, request, {
      ...place,
      ...inputs,
      ...terms,
      priority,
      chosenId,
      revised,
      changes: [change],
    });
  } catch (error) {
    // A connection can fail after its commit has gone through, and then the files are wanted.
    const uploads = Object.keys(given.files).flatMap((name) => inputs.files[name] ?? []);
    if (uploads.length > 0 && !(await findTask(engine.db, place.key))) {
      for (const file of uploads) await removeFile(engine, file.key);
    }
    throw error;
  }
}

function runErrand(
  engine: Engine,
  request: Request,
  chosenId: string | undefined,
  errand: Errand,
): Promise<Accepted> {
  const { message, metadata } = request;
  checkSize(message, metadata);
  const parts = message.parts.filter((part) => part.type !== 'file');
  const asked: StatusChange = {
    type: 'status',
    state: 'submitted',
    request: { ...message, parts },
    metadata,
  };
  async function changes(transaction: Queries): Promise<TaskChange[]> {
    const { state, text, artifacts = [] } = await errand(transaction);
    const shown = artifacts.map((artifact) => ({ artifact, more: false }));
    return [asked, ...unannounced(shown, []), { type: 'status', state, text }];
  }
  return commitBeginning(engine, request, {
    key: randomUUID(),
    lineage: null,
    fields: {},
    files: {},
    priority: 0,
    chosenId,
    changes,
  });
}

async function findRevised(engine: Engine, { owner, agent }: Request, id: unknown): Promise<TaskRow> {
  const task = await findRevisable(engine.db, owner, id);
  if (task?.agent === agent.name) return task;
  throw InputError.of(REVISE_FIELD, `names no ${agent.name} task of yours. Give the taskId from its report.`);
}
