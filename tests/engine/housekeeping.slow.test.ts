import { mkdirSync, readdirSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { createLogger, parseConfig } from '@backline/config';
import { defineAgent, defineStep, handleStep } from '@backline/contracts';
import { ads, tasks as taskRows } from '@backline/database';
import { openEngine, startWorkers, Tasks } from '@backline/engine';
import { eq, inArray } from 'drizzle-orm';
import { expect, it } from 'vitest';
import { z } from 'zod';
import { hooksFor } from '../../apps/server/src/hooks.ts';
import { later } from '../support/cleanup.ts';
import { freshEnvironment } from '../support/environment.ts';

const write = defineStep({
  name: 'write',
  title: 'Writing',
  input: z.object({ word: z.string() }),
  output: z.object({}).loose(),
});
const agent = defineAgent({
  name: 'scribe',
  description: 'Writes a word to a file.',
  input: z.object({ word: z.string().optional() }),
  async run({ word }, task) {
    await task.step(write, { word: word ?? (await task.ask('word', 'Which?')) });
    return { summary: 'Written' };
  },
});
const handler = handleStep(write, async ({ word }, { storeFile, later: runLater }) => {
  if (word === 'deaf') await new Promise(() => {});
  if (word === 'polling') runLater(200);
  return { file: await storeFile('word.txt', 'text/plain', Buffer.from(word)) };
});

const config = parseConfig(
  await freshEnvironment({ BACKLINE_RETENTION_DAYS: '30', BACKLINE_MAX_BACKLOG: '150' }),
);
const engine = await openEngine(config, createLogger(config, { write() {} }), [agent], hooksFor(config));
later(() => engine.close());
const { db } = engine;
const tasks = new Tasks(engine, { owner: 'one' });

async function work(changes = {}) {
  const workers = await startWorkers(
    { ...engine, config: { ...config, ...changes } },
    { agents: [agent], handlers: [handler] },
  );
  later(() => workers.stop(0));
  return workers;
}
const send = (word, client = tasks, id = undefined) =>
  client.send({ agent, dialect: 'test', message: { id, parts: [{ type: 'data', data: { word } }] } });
const finish = async (word) => tasks.settled(await send(word), new AbortController().signal);
const total = async (states) => (await tasks.list({ agent, states, pageSize: 1 })).total;

it('deletes old tasks and their files, cancels old questions, and spares ads that are still to air', async () => {
  const first = await work();
  const schedules = {
    plain: undefined,
    over: { endDate: '2020-01-01', networkActive: true },
    unscheduled: { networkActive: false },
    lastDay: { endDate: new Date(Date.now() + 60_000).toISOString().slice(0, 10), networkActive: false },
    endless: { networkActive: true },
    recent: undefined,
  };
  const made = Object.fromEntries(
    await Promise.all(Object.keys(schedules).map(async (name) => [name, await finish(name)])),
  );
  const asking = await finish(undefined);
  await first.stop(1000);
  for (const [name, schedule] of Object.entries(schedules)) {
    if (schedule)
      await db.insert(ads).values({ taskKey: made[name].key, owner: 'one', token: name, ...schedule });
  }
  const [longAgo, lately] = [31, 29].map((days) => new Date(Date.now() - days * 86_400_000));
  await db.update(taskRows).set({ updatedAt: longAgo, sweptAt: longAgo });
  await db.update(taskRows).set({ updatedAt: lately }).where(eq(taskRows.key, made.recent.key));

  await work();
  async function withFiles() {
    const names = [];
    for (const [name, { key }] of Object.entries(made))
      for await (const _ of engine.storage.list(`tasks/${key}/`)) names.push(name);
    return names;
  }
  await expect.poll(withFiles).toEqual(['lastDay', 'endless', 'recent']);
  await expect(tasks.get(made.plain.id)).rejects.toThrow('not found');
  expect((await tasks.get(asking.id)).status).toMatchObject({
    state: 'canceled',
    text: expect.stringContaining('unanswered'),
  });
  expect([await total(), await total(['completed']), await total(['canceled', 'working'])]).toEqual([
    4, 3, 1,
  ]);
});

it('fails a step that outlasts its deadline though it ignores its signal, and a task that polls for ever', async () => {
  await work({ deadlineMs: { step: 1500, task: 3_600_000 } });
  const polling = await send('polling');
  expect((await finish('deaf')).status).toMatchObject({
    state: 'failed',
    text: expect.stringMatching(/^Writing took over 1.5 s.*BACKLINE_STEP_SECONDS/),
  });
  expect((await tasks.get(polling.id)).status.state).toBe('working');

  const longAgo = new Date(Date.now() - 3_700_000);
  await db.update(taskRows).set({ askedAt: longAgo, sweptAt: longAgo }).where(eq(taskRows.key, polling.key));
  expect((await tasks.settled(polling, new AbortController().signal)).status).toMatchObject({
    state: 'failed',
    text: expect.stringContaining('not done within 3600 s'),
  });
});

it('clears the scratch folders of dead processes, and nothing else', async () => {
  await work({ databaseUrl: 'as if shared' });
  const root = join(config.dataFolder, 'scratch');
  for (const name of ['a-dead-letter', 'step-dead', 'step-live'])
    mkdirSync(join(root, name), { recursive: true });
  for (const name of ['a-dead-letter', 'step-dead']) utimesSync(join(root, name), 1, 1);
  utimesSync(join(root, 'step-live'), new Date(), new Date(Date.now() + 600_000));
  await expect
    .poll(() => readdirSync(root).filter((name) => /dead|live/.test(name)))
    .toEqual(['a-dead-letter', 'step-live']);
});

it('accepts many at once, each repeat as one, moves a task up as its line shortens, and refuses past the backlog', async () => {
  const many = new Tasks(engine, { owner: 'many' });
  const sent = await Promise.all(
    Array.from({ length: 120 }, (_, index) => send(`word ${index % 100}`, many, `message ${index % 100}`)),
  );
  expect(sent.slice(100).map(({ id }) => id)).toEqual(sent.slice(0, 20).map(({ id }) => id));
  expect((await many.list({ agent, pageSize: 1 })).total).toBe(100);
  const last = await send('last', many);
  const queue = engine.queues.open('agent-scribe');
  const priority = async () => (await queue.getJob(`${last.key}-turn-0`))?.priority;
  await expect.poll(priority).toBe(7);

  const flood = await Promise.allSettled(
    Array.from({ length: 60 }, () => send('more', new Tasks(engine, { owner: 'flood' }))),
  );
  expect(flood.at(-1).reason).toMatchObject({ reason: 'too-many', retryAfterSeconds: 5 });

  await db.delete(taskRows).where(
    inArray(
      taskRows.key,
      sent.map(({ key }) => key),
    ),
  );
  await db.update(taskRows).set({ sweptAt: new Date(0) });
  const idle = await startWorkers(engine, { agents: [agent], handlers: [handler] }, []);
  later(() => idle.stop(0));
  await expect.poll(priority).toBe(0);
});
