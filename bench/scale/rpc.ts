import { randomUUID } from 'node:crypto';
import { type Agent, type IncomingMessage, request } from 'node:http';
import { text } from 'node:stream/consumers';
import { BRIEF } from '../figures.ts';

/** On `node:http`, since `fetch` would take much of the processor time that is being measured. */
export function post(url: string, method: string, params: object, agent: Agent): Promise<IncomingMessage> {
  return new Promise((resolve, reject) => {
    request(url, { method: 'POST', agent, headers: { 'content-type': 'application/json' } }, resolve)
      .on('error', reject)
      .end(JSON.stringify({ jsonrpc: '2.0', id: 1, method, params }));
  });
}

export async function call<Result>(
  url: string,
  method: string,
  params: object,
  agent: Agent,
): Promise<Result> {
  const reply = await text(await post(url, method, params, agent));
  const { result } = JSON.parse(reply);
  if (!result) throw new Error(reply);
  return result;
}

/** Orders the README's ad without waiting for it. @returns the task's id. */
export async function order(url: string, agent: Agent): Promise<string> {
  const message = {
    kind: 'message',
    messageId: randomUUID(),
    role: 'user',
    parts: [{ kind: 'data', data: BRIEF }],
  };
  return (
    await call<{ id: string }>(url, 'message/send', { message, configuration: { blocking: false } }, agent)
  ).id;
}

/** Does `count` pieces of work, `width` at a time. */
export async function inParallel<Result>(
  count: number,
  width: number,
  work: (index: number) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  let next = 0;
  async function lane(): Promise<void> {
    for (let index = next++; index < count; index = next++) results[index] = await work(index);
  }
  await Promise.all(Array.from({ length: width }, lane));
  return results;
}
