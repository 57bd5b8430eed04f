import { randomUUID } from 'node:crypto';
import {
  type AskAtOnce,
  InputError,
  REVISE_FIELD,
  type StatusChange,
  type TaskChange,
} from '@backline/contracts';
import type { Queries, TaskRow } from '@backline/database';
import type { Engine } from '../engine.ts';
import { removeFile } from '../tasks/task-files.ts';
import { findRevisable, findTask } from '../tasks/task-records.ts';
import { unannounced } from '../workflow/announcements.ts';
import type { InlineAnswer } from './admission.ts';
import { type Accepted, commitBeginning } from './first-commit.ts';
import { checkSize, type Inputs, inheritance, readRequest } from './read-request.ts';
import { routed } from './routing.ts';
import type { Request } from './submission.ts';
import { takeInput } from './take-input.ts';
import type { Upload } from './uploads.ts';

/** A request that orders work, addressed to the agent that is to do it. */
interface Order {
  request: Request;
  given: Inputs<Upload>;
  revised: TaskRow | undefined;
}

export async function createTask(
  engine: Engine,
  request: Request,
  chosenId: string | undefined,
): Promise<Accepted> {
  let admitted: Promise<void> | undefined;
  const admit = async (): Promise<void> => (admitted ??= request.admission?.admit());

  const order = await parse(engine, request, admit);
  if (typeof order === 'function') return answerInline(engine, request, chosenId, order);
  await admit();
  const priority = await engine.backlog.admit(request.owner);
  return commit(engine, order, { priority, chosenId });
}

/** What is ordered, or the answer to a request that needs no work. */
async function parse(
  engine: Engine,
  addressed: Request,
  admit: () => Promise<void>,
): Promise<Order | InlineAnswer> {
  const { admission } = addressed;
  const answer = admission?.inlineAnswerFor(addressed.agent, addressed.message, addressed.metadata);
  if (answer) return answer;
  // Asking the model costs money, so it counts against the client's limits even if nothing is then ordered.
  const ask: AskAtOnce = async (question) => {
    if (!admission?.askModel) return undefined;
    await admit();
    return admission.askModel(question);
  };
  const request = await routed(engine, addressed, ask);
  if ('reply' in request) return async () => ({ state: 'completed', text: request.reply });

  const given = readRequest(request.agent, request.message, request.metadata);
  const { [REVISE_FIELD]: revise, ...fields } = given.fields;
  const revised = revise === undefined ? undefined : await findRevised(engine, request, revise);
  return { request, given: { ...given, fields }, revised };
}

/** Stores the order's files, and then the task. If that is refused, the files go again. */
async function commit(
  engine: Engine,
  { request, given, revised }: Order,
  { priority, chosenId }: { priority: number; chosenId: string | undefined },
): Promise<Accepted> {
  const { owner, agent, admission } = request;
  const place = { key: randomUUID(), owner, lineage: revised ? (revised.lineage ?? revised.key) : null };
  const { change, ...inputs } = await takeInput(
    engine,
    place,
    request,
    given,
    revised && inheritance(agent, revised),
  );
  try {
    const terms = admission?.termsFor(agent, inputs, revised !== undefined);
    await terms?.check();
    return await commitBeginning(engine, request, {
      ...place,
      ...inputs,
      terms,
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

function answerInline(
  engine: Engine,
  request: Request,
  chosenId: string | undefined,
  answer: InlineAnswer,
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
    const { state, text, artifacts = [] } = await answer(transaction);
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
