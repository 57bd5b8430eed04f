import { randomUUID } from 'node:crypto';
import { expect } from 'vitest';

export const text = (value) => ({ type: 'text', text: value });
export const data = (value) => ({ type: 'data', data: value });
export const file = (field, bytes, name = `${field}.bin`) => ({
  type: 'file',
  file: { name, bytes: Buffer.from(bytes).toString('base64') },
  metadata: { field },
});

export function message(parts, id = randomUUID()) {
  return { id, message: { role: 'user', parts } };
}

export function message03(parts, more = {}) {
  const tagged = parts.map(({ type: kind, ...content }) => ({ kind, ...content }));
  return { message: { kind: 'message', messageId: randomUUID(), role: 'user', parts: tagged, ...more } };
}

export function message10(parts, more = {}) {
  return {
    message: {
      messageId: randomUUID(),
      role: 'ROLE_USER',
      parts: parts.map(({ type, ...content }) => content),
      ...more,
    },
  };
}

export const statusText = (task) => task.status.message?.parts[0].text;

/** A bare JSON-RPC client, which shares no code with ours. Its shortcuts speak 0.1. */
export function agentAt(url, headers = {}) {
  function post(method, params, options = {}) {
    const body = JSON.stringify({ jsonrpc: '2.0', id: 'r1', method, params });
    return fetch(url, {
      method: 'POST',
      body,
      signal: options.signal,
      headers: { 'content-type': 'application/json', ...headers, ...options.headers },
    });
  }
  const call = async (method, params) => (await post(method, params)).json();

  async function result(method, params) {
    const reply = await call(method, params);
    expect(reply.error).toBeUndefined();
    return reply.result;
  }

  return {
    url,
    post,
    call,
    result,
    as: (key) => agentAt(url, { 'x-api-key': key }),
    /** Sends a brief, and waits for the task to come to rest. */
    send: (fields, ...parts) => result('tasks/send', message([data(fields), ...parts])),
    stream: async (method, params, options) => frames(await post(method, params, options)),
    /** Starts a task, and leaves it running. */
    async start(fields, ...parts) {
      const params = message([data(fields), ...parts]);
      const stream = await this.stream('tasks/sendSubscribe', params);
      await stream.next();
      await stream.return();
      return params.id;
    },
    async settled(id) {
      await collect(await this.stream('tasks/resubscribe', { id }));
      return result('tasks/get', { id });
    },
  };
}

export async function* frames(response) {
  expect(response.headers.get('content-type')).toContain('text/event-stream');
  let pending = '';
  for await (const chunk of response.body.pipeThrough(new TextDecoderStream())) {
    const blocks = (pending + chunk).split('\n\n');
    pending = blocks.pop();
    for (const block of blocks) {
      if (block.startsWith(':')) yield { comment: block };
      else {
        const reply = JSON.parse(/^data: (.*)$/m.exec(block)[1]);
        const field = (name) => new RegExp(`^${name}: (.*)$`, 'm').exec(block)?.[1];
        yield {
          id: field('id') && Number(field('id')),
          name: field('event'),
          reply,
          event: reply.result ?? reply,
        };
      }
    }
  }
}

/** The events of a stream, up to its end or to the first that `isEnough` accepts. */
export async function collect(stream, isEnough = () => false) {
  const events = [];
  for await (const frame of stream) {
    if (frame.comment) continue;
    events.push(frame);
    if (isEnough(frame)) break;
  }
  return events;
}

export const dataOf = (task, name) => task.artifacts.find((artifact) => artifact.name === name).parts[0].data;

export function reportOf(task) {
  expect(task.status.state, statusText(task)).toBe('completed');
  return dataOf(task, 'report');
}

export function urlOf(task, name) {
  return task.artifacts.find((artifact) => artifact.name === name).parts[0].file.uri;
}

export async function download(task, name) {
  const response = await fetch(urlOf(task, name));
  expect(response.status).toBe(200);
  return Buffer.from(await response.arrayBuffer());
}

/** A reply without its links' signatures, which change with the second in which it is written. */
export const unsigned = (reply) =>
  JSON.parse(JSON.stringify(reply).replace(/(\/media\/[^?"]+)\?[^")]+/g, '$1'));
