import { randomUUID } from 'node:crypto';
import { beforeEach, expect, it } from 'vitest';
import { collect, frames, unsigned } from '../support/a2a.ts';
import { servePuppet } from '../support/backline.ts';
import { startDouble } from '../support/doubles/double.ts';
import { freshEnvironment } from '../support/environment.ts';
import { hold } from '../support/holds.ts';

// Their clients know only an origin, so the agent is served at the root.
const { url } = await servePuppet(await freshEnvironment(), ['--only', 'puppet']);
const receiver = await startDouble(() => ({}));
beforeEach(() => void receiver.reset());

const post = (path, body) => fetch(url + path, { method: 'POST', body: body && JSON.stringify(body) });
const get = async (path) => (await fetch(url + path)).json();
const request = (params) => ({
  jsonrpc: '2.0',
  id: 'r1',
  method: 'anything',
  params: {
    message: { role: 'user', parts: [{ type: 'text', text: 'hi' }] },
    acceptedOutputModes: ['text'],
    ...params,
  },
});
const send = async (params) => (await (await post('/tasks/send', request(params))).json()).result;
const streamed = async (params) => collect(frames(await post('/tasks/sendSubscribe', request(params))));

async function ended(id) {
  await collect(frames(await fetch(`${url}/tasks/${id}/notifications`)));
  return get(`/tasks/${id}`);
}

it('accepts a task without waiting, and has its result wherever their pollers look', async () => {
  const sessionId = randomUUID();
  const sent = await send({ sessionId, taskType: 'text2image', metadata: { stray: [1] } });
  expect(sent).toMatchObject({
    sessionId,
    status: { state: 'submitted' },
    taskType: 'text2image',
    metadata: { stray: [1] },
    message: { role: 'user' },
  });

  const task = await ended(sent.id);
  const [{ parts, metadata, index }] = task.artifacts;
  expect([index, parts[0].type, parts[0].url, metadata.url]).toEqual([
    0,
    'audio',
    parts[0].audioUrl,
    parts[0].audioUrl,
  ]);
  expect(await (await fetch(parts[0].audioUrl)).text()).toBe('hi');
  expect(unsigned(task.status.artifacts)).toEqual(unsigned(task.artifacts));
  expect((await get(`/tasks/${sent.id}/history`)).map(({ state }) => state)).toEqual([
    'submitted',
    'working',
    'completed',
  ]);
  expect(await get(`/tasks?session_id=${sessionId}`)).toMatchObject([{ id: sent.id }]);
  expect(await get(`/tasks?session_id=${sessionId}&state=failed`)).toEqual([]);
});

it('streams progress, then the artifact, then the completion, and closes', async () => {
  const events = await streamed({
    notification: { mode: 'sse', eventTypes: ['status_update', 'completion', 'unheard_of'] },
  });
  expect(events.map(({ name }) => name)).toEqual([
    ...Array(3).fill('status_update'),
    'artifact',
    'status_update',
    'completion',
  ]);
  const { id } = events[0].event;
  expect(events[1].event).toMatchObject({
    final: false,
    status: { message: { parts: [{ text: 'record' }] } },
  });
  expect(events.at(-1).event).toMatchObject({
    id,
    final: true,
    status: { state: 'completed' },
    type: 'completion',
    taskId: id,
    data: { finalStatus: { state: 'completed' }, artifacts: [{}] },
  });
  expect((await streamed({ notification: { eventTypes: ['completion'] } })).map(({ name }) => name)).toEqual([
    'completion',
  ]);
});

it('calls a webhook with the wanted events, in their envelope', async () => {
  const notification = { mode: 'webhook', url: receiver.url, eventTypes: ['status_update', 'completion'] };
  const { result } = await (await post('/tasks/sendSubscribe', request({ notification }))).json();
  await expect
    .poll(() => receiver.requests.map(({ body }) => body.type))
    .toEqual([...Array(3).fill('status_update'), 'completion']);
  expect(receiver.requests.at(-1).body).toMatchObject({
    taskId: result.taskId,
    timestamp: expect.any(String),
    data: { finalStatus: { artifacts: [{}] }, artifacts: [{}] },
  });
});

it('registers a webhook later, even just after the end, and only once for a URL', async () => {
  const { id } = await ended((await send()).id);
  for (const name of ['webhookUrl', 'url'])
    await post(`/tasks/${id}/notifications`, { [name]: receiver.url, eventTypes: ['completion'] });
  await expect.poll(() => receiver.requests[0]?.body).toMatchObject({ type: 'completion', taskId: id });
  expect((await get(`/api/v1/tasks/${id}/webhooks`)).webhooks).toHaveLength(1);
});

it('cancels with two Ls, and gives the reason for a failure where their orchestrator prints it', async () => {
  const { id } = await send({ metadata: { hold: hold().url } });
  expect((await (await post(`/tasks/${id}/cancel`)).json()).status.state).toBe('cancelled');
  expect((await post(`/tasks/${id}/cancel`)).status).toBe(400);
  expect((await ended((await send({ metadata: { end: 'rejected' } })).id)).status).toMatchObject({
    state: 'failed',
    error: 'hi',
  });
});

it('takes the answer to a question under the same id', async () => {
  const id = randomUUID();
  expect(
    (await streamed({ id, message: { parts: [{ type: 'data', data: {} }] } })).at(-1).event.status.state,
  ).toBe('input-required');
  expect((await streamed({ id })).at(-1).name).toBe('completion');
});

it('refuses with their statuses', async () => {
  const replyTo = async (response) => [response.status, (await response.json()).error];
  expect(await replyTo(await post('/tasks/send', { params: {} }))).toMatchObject([400, { code: -32600 }]);
  expect(
    await replyTo(await post('/tasks/sendSubscribe', request({ message: { parts: [] } }))),
  ).toMatchObject([400, { code: -32602 }]);
  expect(await replyTo(await fetch(`${url}/tasks/none`))).toEqual([404, 'Task none not found.']);
});
