import { createHmac } from 'node:crypto';
import { Redis } from 'ioredis';
import { expect, it } from 'vitest';
import { data, message10 } from '../support/a2a.ts';
import { servePuppet } from '../support/backline.ts';
import { DROP, HANG, startDouble } from '../support/doubles/double.ts';
import { cluster, freshEnvironment, query } from '../support/environment.ts';
import { hold } from '../support/holds.ts';

const [OLD, NEW] = [1, 2].map((byte) => `whsec_${Buffer.alloc(32, byte).toString('base64')}`);
const env = await freshEnvironment({
  BACKLINE_WEBHOOK_SECRET: `${NEW},${OLD}`,
  BACKLINE_WEBHOOK_SECONDS: '60',
});
const server = await servePuppet(env);

const COMPLETED = 'TASK_STATE_COMPLETED';
const kindOf = ({ body }) => body.statusUpdate?.status.state ?? 'artifact';
const idOf = ({ headers }) => headers['webhook-id'];
const startReceiver = () => startDouble(() => ({}));
const completedAt = (receiver) =>
  expect.poll(() => receiver.requests.some((call) => kindOf(call) === COMPLETED)).toBe(true);

async function start(url, { fields = { say: 'hi' }, on = server, ...config } = {}) {
  const configuration = {
    returnImmediately: true,
    taskPushNotificationConfig: { id: 'hook', url, ...config },
  };
  const { task } = await on.puppet.result('SendMessage', { ...message10([data(fields)]), configuration });
  const api = async (path = '', init = {}, at = on) =>
    (await fetch(`${at.url}/api/v1/tasks/${task.id}/webhooks${path}`, init)).json();
  return { id: task.id, api, standing: async (at) => (await api('', {}, at)).webhooks[0] };
}

it("delivers every event in order, signed with each secret, beside the client's own proofs", async () => {
  const receiver = await startReceiver();
  await start(`${receiver.url}/hook?key=query-secret`, {
    token: 'my-token',
    authentication: { scheme: 'Basic', credentials: 'my-credentials' },
  });
  await completedAt(receiver);
  expect(receiver.requests.map(kindOf)).toEqual([
    'TASK_STATE_SUBMITTED',
    'TASK_STATE_WORKING',
    'TASK_STATE_WORKING',
    'artifact',
    COMPLETED,
  ]);
  expect(new Set(receiver.requests.map(idOf)).size).toBe(5);

  for (const { headers, raw } of receiver.requests) {
    const signed = `${headers['webhook-id']}.${headers['webhook-timestamp']}.${raw}`;
    const sign = (secret) =>
      `v1,${createHmac('sha256', Buffer.from(secret.slice(6), 'base64'))
        .update(signed)
        .digest('base64')}`;
    expect(headers).toMatchObject({
      'webhook-signature': `${sign(NEW)} ${sign(OLD)}`,
      'content-type': 'application/a2a+json',
      'x-a2a-notification-token': 'my-token',
      authorization: 'Basic my-credentials',
    });
  }
  expect(await (await fetch(receiver.requests[3].body.artifactUpdate.artifact.parts[0].url)).text()).toBe(
    'hi',
  );
});

it('retries under the same id, holds later events back, honours Retry-After, and follows no redirect', async () => {
  const receiver = await startReceiver();
  receiver.next.push(
    DROP,
    { status: 429, headers: { 'retry-after': '3' } },
    {},
    { status: 307, headers: { location: '/elsewhere' } },
  );
  const task = await start(`${receiver.url}/path-secret`, { token: 'token-secret' });
  await completedAt(receiver);

  const calls = receiver.requests;
  expect(calls.map((call) => Number(idOf(call).split('_').at(-1)))).toEqual([1, 1, 1, 2, 2, 3, 4, 5]);
  expect(calls[1].at - calls[0].at).toBeGreaterThanOrEqual(1000);
  expect(calls[2].at - calls[1].at).toBeGreaterThanOrEqual(3000);
  expect(new Set(calls.map(({ path }) => path))).toEqual(new Set(['/path-secret']));

  await expect
    .poll(task.standing)
    .toMatchObject({ state: 'active', delivered_through: 5, next_attempt_at: null });
  expect((await task.api('/hook/attempts')).attempts.toReversed().slice(0, 4)).toMatchObject([
    {
      webhook_id: idOf(calls[0]),
      event_id: 1,
      outcome: 'failed',
      http_status: null,
      error: 'socket hang up',
    },
    { outcome: 'failed', http_status: 429 },
    { outcome: 'delivered', http_status: 200 },
    { event_id: 2, http_status: 307, error: expect.stringContaining('Redirects are not followed') },
  ]);
  expect(server.logs()).toContainEqual(
    expect.objectContaining({ taskId: task.id, msg: 'webhook not delivered' }),
  );
  expect(server.stdout).not.toMatch(/path-secret|token-secret/);
});

it('stops at a 410, and a replay then delivers what was missed, or any event again', async () => {
  const receiver = await startReceiver();
  receiver.next.push({}, { status: 410 });
  const task = await start(receiver.url);
  await server.puppet.settled(task.id);
  await expect
    .poll(task.standing)
    .toMatchObject({ state: 'gone', delivered_through: 1, next_attempt_at: null });
  expect(receiver.requests).toHaveLength(2);

  await task.api('/hook/replay', { method: 'POST' });
  await expect.poll(task.standing).toMatchObject({ state: 'active', delivered_through: 5 });
  const ids = receiver.requests.map(idOf);
  await task.api('/hook/replay', {
    method: 'POST',
    body: '{"from_event":4}',
    headers: { 'content-type': 'application/json' },
  });
  await expect.poll(() => receiver.requests.map(idOf)).toEqual([...ids, ...ids.slice(-2)]);
  expect((await task.api('/other/replay', { method: 'POST' })).error.code).toBe(404);
});

it('calls a deleted webhook no more, and gives a corrected URL what the old one missed', async () => {
  const [deleted, wrong, right] = [await startReceiver(), await startReceiver(), await startReceiver()];
  wrong.always = { status: 404 };
  const held = hold();
  const { id: taskId } = await start(wrong.url, { fields: { say: 'hi', hold: held.url } });
  await expect.poll(() => held.reached && wrong.requests.length > 0).toBe(true);
  await server.puppet.result('CreateTaskPushNotificationConfig', { taskId, id: 'gone', url: deleted.url });
  await server.puppet.result('DeleteTaskPushNotificationConfig', { taskId, id: 'gone' });
  await server.puppet.result('CreateTaskPushNotificationConfig', { taskId, id: 'hook', url: right.url });
  held.open();
  await completedAt(right);
  expect([right.requests.length, deleted.requests.length]).toEqual([7, 0]);
});

it('delivers to others while a receiver with more tasks than there are slots never answers', async () => {
  const receiver = await startReceiver();
  receiver.always = ({ path }) => (path === '/dead' ? HANG : undefined);
  const own = await servePuppet(await freshEnvironment({ BACKLINE_WEBHOOK_SECONDS: '60' }));
  const { task } = await own.puppet.result('SendMessage', message10([data({})]));
  for (let count = 0; count < 28; count++) {
    const { task: other } = await own.puppet.result('SendMessage', message10([data({})]));
    await Promise.all(
      Array.from({ length: 10 }, () =>
        own.puppet.result('CreateTaskPushNotificationConfig', {
          taskId: other.id,
          url: `${receiver.url}/dead`,
        }),
      ),
    );
  }
  await own.puppet.result('CreateTaskPushNotificationConfig', {
    taskId: task.id,
    url: `${receiver.url}/alive`,
  });
  await expect.poll(() => receiver.requests.at(-1).path).toBe('/alive');
  // Not one call to the dead receiver has had to time out for that.
  expect(receiver.requests.filter(({ path, abandoned }) => path === '/dead' && !abandoned)).toHaveLength(16);
  expect(
    (
      await own.puppet.call('CreateTaskPushNotificationConfig', {
        taskId: (await own.puppet.result('ListTasks', { pageSize: 1 })).tasks[0].id,
        url: receiver.url,
      })
    ).error.message,
  ).toContain('10 webhooks');
});

it('delivers the completion under the same id after a 500 and a kill -9, though the queue is lost too', async () => {
  const receiver = await startReceiver();
  receiver.always = (call) => (kindOf(call) === COMPLETED ? { status: 500 } : undefined);
  const own = await freshEnvironment();
  const killed = await servePuppet(own);
  const task = await start(receiver.url, { on: killed });
  await expect.poll(async () => (await task.api('/hook/attempts')).attempts[0]?.http_status).toBe(500);
  await killed.kill('SIGKILL');
  const failed = receiver.requests.at(-1);
  receiver.reset();
  if (cluster) {
    const redis = new Redis(own.REDIS_URL);
    await redis.del(await redis.keys(`${own.BACKLINE_QUEUE_PREFIX}:*`));
    redis.disconnect();
  }

  await servePuppet(own);
  await completedAt(receiver);
  expect(receiver.requests.map(idOf)).toEqual([idOf(failed)]);
});

it.runIf(cluster)('gives up after three days', async () => {
  const receiver = await startReceiver();
  receiver.always = { status: 500 };
  const task = await start(receiver.url);
  await expect.poll(async () => (await task.api('/hook/attempts')).attempts.length).toBeGreaterThan(0);
  await query(
    env.DATABASE_URL,
    `UPDATE backline.subscriptions SET failing_since = now() - interval '73 hours' WHERE task_key = '${task.id}'`,
  );
  await expect.poll(task.standing).toMatchObject({ state: 'expired', next_attempt_at: null });
});

it('checks the address when connecting too, and with keys reaches loopback only if that is listed', async () => {
  const receiver = await startReceiver();
  const own = await freshEnvironment();
  const local = await servePuppet(own, ['--no-workers']);
  const { id } = await start(receiver.url, { on: local });
  await local.kill('SIGTERM');

  const key = 'a-key-0123456789';
  const locked = await servePuppet({ ...own, SERVICE_API_KEYS: key });
  await expect
    .poll(locked.logs)
    .toContainEqual(
      expect.objectContaining({ taskId: id, error: expect.stringContaining('private address') }),
    );
  const configuration = { taskPushNotificationConfig: { url: receiver.url } };
  expect(
    (await locked.puppet.as(key).call('SendMessage', { ...message10([data({})]), configuration })).error
      .message,
  ).toMatch(/^url: leads to a private address/);
  expect(
    (await locked.puppet.as(key).call('SendMessage', message10([{ url: receiver.url }]))).error.message,
  ).toMatch(/^upload: its URL leads to a private address/);
  expect(receiver.requests).toEqual([]);
  expect(
    (await fetch(`${locked.url}/api/v1/tasks/${id}/webhooks`, { headers: { 'x-api-key': key } })).status,
  ).toBe(404);
});
