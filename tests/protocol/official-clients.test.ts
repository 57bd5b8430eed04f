import { randomUUID } from 'node:crypto';
import {
  GetTaskRequest,
  ListTasksRequest,
  SendMessageRequest,
  StreamResponse,
  Task,
  TaskPushNotificationConfig,
} from '@a2a-js/sdk';
import {
  ClientFactory,
  ClientFactoryOptions,
  JsonRpcTransportFactory,
  RestTransportFactory,
} from '@a2a-js/sdk/client';
import { TaskNotCancelableError, TaskNotFoundError, UnsupportedOperationError } from '@a2a-js/sdk/errors';
import * as old from 'sdk03/client';
import { describe, expect, it } from 'vitest';
import { data, message03, message10, text } from '../support/a2a.ts';
import { servePuppet } from '../support/backline.ts';
import { startDouble } from '../support/doubles/double.ts';
import { freshEnvironment } from '../support/environment.ts';
import { hold } from '../support/holds.ts';

const KEY = 'client-key-0123456789';
const receiver = await startDouble(() => ({}));
const server = await servePuppet(
  await freshEnvironment({ SERVICE_API_KEYS: KEY, BACKLINE_ALLOW_HOSTS: new URL(receiver.url).host }),
);
const BASE = `${server.puppet.url}/`;

function fetchImpl(url, init) {
  const headers = new Headers(init?.headers);
  headers.set('authorization', `Bearer ${KEY}`);
  return fetch(url, { ...init, headers });
}

async function all(stream, onFirst) {
  const items = [];
  for await (const item of stream) if (items.push(item) === 1) await onFirst?.(item);
  return items;
}

describe.each([
  ['JSON-RPC', JsonRpcTransportFactory],
  ['HTTP+JSON', RestTransportFactory],
])('the 1.3 client over %s', async (_, Transport) => {
  const factory = new ClientFactory({
    ...ClientFactoryOptions.default,
    transports: [new Transport({ fetchImpl })],
  });
  const client = await factory.createFromUrl(BASE);
  const request = (parts, more, configuration) =>
    SendMessageRequest.fromJSON({ ...message10(parts, more), configuration });
  const send = async (...args) => Task.toJSON(await client.sendMessage(request(...args)));
  const kinds = (events) =>
    events
      .map(StreamResponse.toJSON)
      .map((event) => event.statusUpdate?.status.state ?? Object.keys(event)[0]);

  it('sends, and gets the task again', async () => {
    const task = await send([text('hello')]);
    expect(task.status.state).toBe('TASK_STATE_COMPLETED');
    const [file] = task.artifacts[0].parts;
    expect([file.filename, file.mediaType, await (await fetch(file.url)).text()]).toEqual([
      'said.mp3',
      'audio/mpeg',
      'hello',
    ]);
    expect(await client.getTask(GetTaskRequest.fromJSON({ id: task.id, historyLength: 0 }))).toMatchObject({
      id: task.id,
      history: [],
    });
    await expect(client.getTask({ id: 'none' })).rejects.toBeInstanceOf(TaskNotFoundError);
  });

  it('streams from the task to its end', async () => {
    expect(kinds(await all(client.sendMessageStream(request([text('hello')]))))).toEqual([
      'task',
      'TASK_STATE_WORKING',
      'TASK_STATE_WORKING',
      'artifactUpdate',
      'TASK_STATE_COMPLETED',
    ]);
  });

  it('resubscribes to a running task, and is refused once it has ended', async () => {
    const held = hold();
    const { id } = await send([data({ say: 'hi', hold: held.url })], {}, { returnImmediately: true });
    const events = kinds(await all(client.resubscribeTask({ id }), () => held.open()));
    expect([events[0], events.at(-1)]).toEqual(['task', 'TASK_STATE_COMPLETED']);
    await expect(all(client.resubscribeTask({ id }))).rejects.toBeInstanceOf(UnsupportedOperationError);
  });

  it('answers a question, while a subscriber waits past it', async () => {
    const asked = await send([data({})]);
    expect(asked.status).toMatchObject({
      state: 'TASK_STATE_INPUT_REQUIRED',
      message: { parts: [{ text: 'Say what?' }] },
    });
    const answer = async () =>
      expect((await send([text('yes')], { taskId: asked.id })).history).toHaveLength(3);
    expect(kinds(await all(client.resubscribeTask({ id: asked.id }), answer)).at(-1)).toBe(
      'TASK_STATE_COMPLETED',
    );
  });

  it('cancels', async () => {
    const { id } = await send([data({ say: 'hi', hold: hold().url })], {}, { returnImmediately: true });
    expect(Task.toJSON(await client.cancelTask({ id })).status.state).toBe('TASK_STATE_CANCELED');
    await expect(client.cancelTask({ id })).rejects.toBeInstanceOf(TaskNotCancelableError);
  });

  it('lists by context and state, in pages, newest first', async () => {
    const contextId = randomUUID();
    const ids = [];
    for (const fields of [{ say: 'a' }, {}, { say: 'c' }])
      ids.unshift((await send([data(fields)], { contextId })).id);
    const list = (filter) => client.listTasks(ListTasksRequest.fromJSON({ contextId, ...filter }));
    const first = await list({ pageSize: 2 });
    const second = await list({ pageSize: 2, pageToken: first.nextPageToken, includeArtifacts: true });
    expect([...first.tasks, ...second.tasks].map(({ id }) => id)).toEqual(ids);
    expect([
      first.totalSize,
      second.nextPageToken,
      first.tasks[0].artifacts.length,
      second.tasks[0].artifacts.length,
    ]).toEqual([3, '', 0, 1]);
    expect((await list({ status: 'TASK_STATE_INPUT_REQUIRED' })).tasks).toMatchObject([{ id: ids[1] }]);
    expect((await list({ statusTimestampAfter: first.tasks[1].status.timestamp })).totalSize).toBe(2);
  });

  it('creates, gets, lists and deletes webhooks, and never gets credentials back', async () => {
    const { id: taskId } = await send([data({})]);
    const config = {
      taskId,
      url: receiver.url,
      token: 't',
      authentication: { scheme: 'Bearer', credentials: 'hush' },
    };
    const { id } = await client.createTaskPushNotificationConfig(TaskPushNotificationConfig.fromJSON(config));
    const shown = {
      id,
      taskId,
      url: receiver.url,
      token: 't',
      authentication: { scheme: 'Bearer', credentials: '' },
    };
    expect(await client.getTaskPushNotificationConfig({ taskId, id })).toMatchObject(shown);
    expect((await client.listTaskPushNotificationConfig({ taskId })).configs).toMatchObject([shown]);
    await client.deleteTaskPushNotificationConfig({ taskId, id });
    await expect(client.getTaskPushNotificationConfig({ taskId, id })).rejects.toBeInstanceOf(
      TaskNotFoundError,
    );
  });
});

describe('the 0.3 client', async () => {
  const factory = new old.ClientFactory({ transports: [new old.JsonRpcTransportFactory({ fetchImpl })] });
  const client = await factory.createFromUrl(BASE);
  const start = (fields) =>
    client.sendMessage({ ...message03([data(fields)]), configuration: { blocking: false } });

  it('sends, and gets the task again', async () => {
    const task = await client.sendMessage(message03([text('hello')]));
    expect(task).toMatchObject({
      kind: 'task',
      status: { state: 'completed' },
      artifacts: [{ parts: [{ kind: 'file' }, { kind: 'data' }] }],
    });
    expect((await client.getTask({ id: task.id })).status.timestamp).toBe(task.status.timestamp);
  });

  it('streams to a final event', async () => {
    const events = await all(client.sendMessageStream(message03([text('hello')])));
    expect(events.map(({ kind }) => kind)).toEqual([
      'task',
      'status-update',
      'status-update',
      'artifact-update',
      'status-update',
    ]);
    expect(events.filter(({ final }) => final)).toMatchObject([{ status: { state: 'completed' } }]);
  });

  it('resubscribes, during the task and after it', async () => {
    const held = hold();
    const { id } = await start({ say: 'hi', hold: held.url });
    for (let round = 0; round < 2; round++) {
      const events = await all(client.resubscribeTask({ id }), () => held.open());
      expect([events[0].kind, events.at(-1).final, events.at(-1).status.state]).toEqual([
        'task',
        true,
        'completed',
      ]);
    }
  });

  it('answers a question, at which its stream ended', async () => {
    const { taskId, status, final } = (await all(client.sendMessageStream(message03([data({})])))).at(-1);
    expect([status.state, final]).toEqual(['input-required', true]);
    expect(
      (await client.sendMessage(message03([text('yes')], { taskId }))).status.message.parts[0].text,
    ).toBe('Said yes');
  });

  it('cancels', async () => {
    const { id } = await start({ say: 'hi', hold: hold().url });
    expect((await client.cancelTask({ id })).status.state).toBe('canceled');
    await expect(client.cancelTask({ id })).rejects.toBeInstanceOf(old.TaskNotCancelableError);
  });

  it('sets, gets, lists and deletes webhooks', async () => {
    const { id } = await start({});
    const set = await client.setTaskPushNotificationConfig({
      taskId: id,
      pushNotificationConfig: { url: receiver.url },
    });
    expect(await client.getTaskPushNotificationConfig({ id })).toEqual(set);
    await client.deleteTaskPushNotificationConfig({
      id,
      pushNotificationConfigId: set.pushNotificationConfig.id,
    });
    expect(await client.listTaskPushNotificationConfig({ id })).toEqual([]);
  });
});
