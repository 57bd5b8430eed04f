import { readFileSync } from 'node:fs';
import { installedFile } from '@backline/config';
import { describe, expect, it } from 'vitest';
import { collect, data, message, message03 } from '../support/a2a.ts';
import { backline, launch, PUPPET_FILE, servePuppet } from '../support/backline.ts';
import { HANG, startDouble } from '../support/doubles/double.ts';
import { OPENAI_KEY, openAiError, startChat, startOpenAiSpeech } from '../support/doubles/openai.ts';
import { cluster, freshEnvironment } from '../support/environment.ts';
import { gate } from '../support/gate.ts';
import { hold } from '../support/holds.ts';
import { addUser, restAt, SERVICE_KEY, UNLIMITED } from '../support/rest.ts';

const [chat, speech] = [await startChat(), await startOpenAiSpeech()];
const [collector, receiver] = [await startDouble(() => ({ json: {} })), await startDouble(() => ({}))];
const env = await freshEnvironment({
  SERVICE_API_KEYS: SERVICE_KEY,
  BACKLINE_BILLING: 'on',
  BACKLINE_ALLOW_HOSTS: new URL(receiver.url).host,
  BACKLINE_SPEECH_CONCURRENCY: '2',
  BACKLINE_DAILY_SPEND: '100',
  BACKLINE_MAX_OWNER_BACKLOG: '6',
  OTEL_EXPORTER_OTLP_ENDPOINT: collector.url,
  ...chat.env,
  ...speech.env,
  ...UNLIMITED,
});
const server = await servePuppet(env);
const { url } = server;
const worker = cluster && launch(['worker', '--port', '0', '--agent', PUPPET_FILE], env);
await worker?.said?.('working on');
const workerUrl = worker && /metrics at (\S+)/.exec(worker.stderr)[1];
const service = restAt(url, SERVICE_KEY);
const BRIEF = { business: 'Acme', copy: 'Half price on Friday.', duration: 6, music: 'none' };

const withKey = (key, more) => ({ headers: { 'x-api-key': key }, ...more });

/** Of every process. */
async function scrape() {
  const pages = [url, workerUrl]
    .filter(Boolean)
    .map(async (at) => (await fetch(`${at}/metrics`, withKey(SERVICE_KEY))).text());
  return (await Promise.all(pages)).join('\n');
}

describe('a task that has failed', async () => {
  const user = await addUser(url, { credits: 5 });
  const traceId = '4bf92f3577b34da6a3ce929d0e0e4736';
  speech.next.push(openAiError(401, 'invalid_api_key', `Incorrect API key provided: ${OPENAI_KEY}`));
  const ad = await user.settled(
    await user.post(
      '/ads/create',
      { ...BRIEF, webhook_url: `${receiver.url}/hook-secret` },
      { traceparent: `00-${traceId}-00f067aa0ba902b7-01` },
    ),
  );

  it('is one trace, from its request through its steps to its webhook, with no secret in it', async () => {
    const spans = () =>
      collector.requests
        .flatMap(({ body }) =>
          body.resourceSpans.flatMap(({ scopeSpans }) => scopeSpans.flatMap((scope) => scope.spans)),
        )
        .filter((span) => span.traceId === traceId);
    const names = ['POST /api/v1/ads/create', 'cast-voice', 'write-ad-script', 'speak', 'webhook'];
    await expect.poll(() => [...new Set(spans().map(({ name }) => name))].sort()).toEqual(names.toSorted());
    const [request, ...rest] = names.map((name) => spans().find((span) => span.name === name));
    expect([request, ...rest].map(({ parentSpanId }) => parentSpanId)).toEqual([
      '00f067aa0ba902b7',
      ...rest.map(() => request.spanId),
    ]);
    expect(rest[2].status).toMatchObject({ code: 2, message: expect.stringContaining('rejected the key') });
    expect(collector.requests.map(({ raw }) => raw).join()).not.toMatch(
      new RegExp(`${OPENAI_KEY}|hook-secret|${user.key}`),
    );
  });

  it('shows in the metrics, which have all that the example alerts read', async () => {
    const held = hold();
    const id = await user.agent('puppet').start({ say: 'hi', hold: held.url });
    const stream = collect(await user.agent('puppet').stream('tasks/resubscribe', { id }));
    await expect.poll(scrape).toMatch(/^backline_queue_jobs\{queue="custom",state="active"\} 1$/m);
    await expect.poll(scrape).toMatch(/^backline_open_streams 1$/m);
    const page = await scrape();
    for (const line of [
      'backline_provider_errors_total{provider="openai",kind="key"} 1',
      'backline_step_seconds_count{step="speak",outcome="failed"} 1',
      'backline_task_seconds_count{agent="ad",state="failed"} 1',
      `backline_queue_workers{queue="render"} ${cluster ? 2 : 1}`,
      'backline_backlog_tasks 1',
    ]) {
      expect(page).toContain(`\n${line}\n`);
    }
    const watched = readFileSync(installedFile('examples/alerts.yml'), 'utf8').match(/backline_\w+/g);
    expect(watched.filter((name) => !new RegExp(`^${name}[{ ]`, 'm').test(page))).toEqual([]);
    expect((await fetch(`${url}/metrics`, withKey(user.key))).status).toBe(403);
    held.open();
    await stream;
  });

  it('is in a queue that Bull Board does not say has no workers', async () => {
    const { queues } = await (await fetch(`${url}/admin/queues/api/queues`, withKey(SERVICE_KEY))).json();
    expect(queues.find(({ name }) => name === 'speech').hasWorkers).toBe(cluster ? true : null);
  });

  it('is retried once from Bull Board, with its webhook, paying only for what was missing', async () => {
    const board = (path, options) => fetch(`${url}/admin/queues${path}`, options ?? withKey(SERVICE_KEY));
    expect([(await board('', {})).status, (await board('/api/queues', withKey(user.key))).status]).toEqual([
      401, 403,
    ]);
    const listed = await (await board('/api/queues?activeQueue=speech&status=failed')).text();
    const [job] = JSON.parse(listed).queues.find(({ name }) => name === 'speech').jobs;
    expect(job).toMatchObject({
      name: 'speak',
      data: { taskId: ad.task_id },
      failedReason: expect.stringContaining('rejected the key'),
    });
    expect(listed).not.toMatch(new RegExp(`${OPENAI_KEY}|hook-secret|Half price`));

    const retry = (headers) => board(`/api/queues/speech/${job.id}/retry`, { method: 'PUT', headers });
    const asBrowser = { authorization: `Basic ${btoa(`:${SERVICE_KEY}`)}` };
    expect((await retry({ ...asBrowser, 'sec-fetch-site': 'cross-site' })).status).toBe(401);
    expect((await retry({ ...asBrowser, 'sec-fetch-site': 'same-origin' })).status).toBe(204);
    const again = await service.post(`/admin/tasks/${ad.task_id}/retry`);
    expect(await user.settled({ ad_id: again.key })).toMatchObject({
      status: 'completed',
      report: { revises: ad.task_id },
    });
    expect((await user.get('/ads')).ads.map(({ status }) => status)).toEqual(['completed', 'failed']);
    expect([chat.requests.length, speech.requests.length, await user.balance()]).toEqual([1, 2, 3]);
    await expect
      .poll(() => receiver.requests.at(-1).body)
      .toMatchObject({ id: again.id, status: { state: 'completed' } });
    expect(await service.refusal('POST', `/admin/tasks/${again.key}/retry`)).toMatch(/^409 .* is completed/);
  });

  it('is listed and shown on the command line', async () => {
    const run = async (...args) => (await backline(['tasks', ...args], env)).stdout;
    const [list, shown] = await Promise.all([run('list', '--state', 'failed'), run('show', ad.task_id)]);
    expect(list.split('\n').slice(1, -1)).toEqual([
      expect.stringMatching(new RegExp(`^${ad.ad_id} +ad +failed .*rejected the key`)),
    ]);
    expect(shown).toMatch(/working +Writing the script: done\n.*Reading the script\n.*failed/);
  });
});

it('says that it is ready, in a worker too', async () => {
  for (const at of [url, workerUrl].filter(Boolean)) {
    expect(await (await fetch(`${at}/ready`)).json()).toEqual({
      status: 'ready',
      database: true,
      queue: true,
      storage: true,
    });
  }
});

it("holds a provider's limit across workers, lets another owner go ahead of a long line, and refuses past the backlog", async () => {
  const [busy, other] = [await addUser(url, { credits: 100 }), await addUser(url, { credits: 1 })];
  const start = (user, copy) =>
    user.agent('ad').post('message/send', {
      ...message03([data({ ...BRIEF, copy, verbatim: true })]),
      configuration: { blocking: false },
    });
  const gates = [gate(), gate()];
  speech
    .reset()
    .next.push(...gates.map((held) => async () => (await held.wait()) ?? openAiError(400, null, 'No')));
  speech.always = HANG;
  const speechJobs = async () =>
    (await service.get('/admin/overview')).queues.find(({ name }) => name === 'speech').jobs;

  const accepted = [];
  for (let place = 1; place <= 6; place++) {
    accepted.push((await (await start(busy, `Number ${place}.`)).json()).result.id);
    if (place <= 2) await expect.poll(() => speech.requests.length).toBe(place);
  }
  const refused = await start(busy, 'One too many.');
  expect([refused.status, refused.headers.get('retry-after')]).toEqual([429, '5']);
  const { result: late } = await (await start(other, 'Late.')).json();
  await expect.poll(speechJobs).toMatchObject({ active: 2, waiting: 5 });
  expect(speech.requests).toHaveLength(2);

  gates[0].open();
  await expect
    .poll(async () => (await service.get(`/admin/tasks/${late.id}`)).events.map(({ text }) => text))
    .toContain('Choosing the voice: done');
  const { events } = await service.get(`/admin/tasks/${accepted.at(-1)}`);
  const served = events.find(({ text }) => text === 'Choosing the voice: done')?.at ?? '9';
  const lateServed = (await service.get(`/admin/tasks/${late.id}`)).events.find(
    ({ text }) => text === 'Choosing the voice: done',
  ).at;
  expect(lateServed < served).toBe(true);

  for (const id of [late.id, ...accepted.slice(1)])
    expect((await service.post(`/admin/tasks/${id}/cancel`)).state).toBe('canceled');
  gates[1].open();
  await expect
    .poll(
      async () => (await busy.agent('puppet').post('tasks/send', message([data({ say: 'hi' })]))).status,
      { interval: 300 },
    )
    .toBe(200);
});
