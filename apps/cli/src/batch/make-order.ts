import { basename } from 'node:path';
import { ConnectionLostError, type Request, type Update } from '@backline/client';
import { messageOf, REVISE_FIELD } from '@backline/contracts';
import type { AgentLink } from '../connection/agent-link.ts';
import { followTask } from '../connection/follow-task.ts';
import { saveResults } from '../files/save-results.ts';
import { readMediaFile } from '../files/user-files.ts';
import { type Order, type Outcome, sha256 } from './plan.ts';
import { RECEIPT_FORMAT, writeReceipt } from './receipt.ts';

/**
 * Brings one order to its folder. Its attempts are a line of tasks whose ids follow from `batch` and the
 * order alone: the first carries the brief, and each later one revises the one before. So the server knows
 * how far any earlier run got, however that run ended.
 *
 * Throws only what would stop every other order too: an interruption, or a server that cannot be used.
 */
export async function makeOrder(link: AgentLink, batch: string, row: Order): Promise<Outcome> {
  const idFor = ({ digest }: Order, attempt: number): string =>
    `batch-${sha256(`${batch}\n${digest}\n${attempt}`).slice(0, 32)}`;
  const { former, folder } = row;
  const order =
    former && (await exists(link, idFor(former, 0))) ? { ...former, folder, receipt: row.receipt } : row;
  const idOf = (attempt: number): string => idFor(order, attempt);
  const { receipt } = order;
  const saved = receipt && (await exists(link, receipt.taskId)) ? receipt : undefined;
  let tried = 0;
  while (!saved && (await exists(link, idOf(tried)))) tried++;

  let taskId = saved?.taskId ?? idOf(0);

  async function follow(attempt: number): Promise<Update> {
    taskId = idOf(attempt);
    // A revision inherits the files, but not every field.
    const draftId = order.draftId && (await exists(link, order.draftId)) ? order.draftId : undefined;
    const revised = attempt > 0 ? idOf(attempt - 1) : draftId;
    const request = revised
      ? { fields: { ...order.fields, [REVISE_FIELD]: revised } }
      : await requestFor(order);
    const last = await followTask(link, taskId, () => {})(request);
    if (last.state === 'input-required') await link.cancel(taskId);
    return last;
  }

  async function save(result: Outcome['result'], message: string): Promise<Outcome> {
    const { paths } = await saveResults(link, taskId, order.folder, 'Mend that, and run this again.');
    const done = { taskId, message, files: paths.map((path) => basename(path)) };
    // An ad of the first release stays known as one when its files are fetched again.
    await writeReceipt(order.folder, done, saved ? saved.format : RECEIPT_FORMAT);
    return { result, ...done };
  }

  try {
    if (saved) return await save('downloaded', saved.message);
    const earlier = tried > 0 ? await follow(tried - 1) : undefined;
    if (earlier?.state === 'completed') return await save('downloaded', earlier.text);
    const { state, text, asking } = await follow(tried);
    if (state === 'completed') return await save('made', text);
    const message = state === 'input-required' ? `${text} Give it in the ${asking} column.` : text;
    return { result: 'failed', taskId, message: message || `The task was ${state}.` };
  } catch (error) {
    if (link.signal.aborted) await link.cancel(taskId);
    if (link.signal.aborted || error instanceof ConnectionLostError) throw error;
    return { result: 'failed', message: messageOf(error) };
  }
}

function exists(link: AgentLink, taskId: string): Promise<boolean> {
  return link.call(async (client, reached) => {
    const isKnown = await client.knows(taskId, link.signal);
    reached();
    return isKnown;
  });
}

async function requestFor({ fields, paths }: Order): Promise<Request> {
  const files: Request['files'] = {};
  for (const [name, path] of Object.entries(paths)) files[name] = await readMediaFile(name, path);
  return { fields, files };
}
