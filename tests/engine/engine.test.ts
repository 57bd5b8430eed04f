import { setMaxListeners } from 'node:events';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { createLogger, parseConfig } from '@backline/config';
import { defineAgent, defineStep, handleStep, TaskError, TransientError } from '@backline/contracts';
import { steps } from '@backline/database';
import { openEngine, startWorkers, Tasks } from '@backline/engine';
import { sql } from 'drizzle-orm';
import { Redis } from 'ioredis';
import { describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { hooksFor } from '../../apps/server/src/hooks.ts';
import { later } from '../support/cleanup.ts';
import { cluster, freshEnvironment, query } from '../support/environment.ts';
import { gate } from '../support/gate.ts';

const SECRET = 'sk-engine-secret-value';
const NEVER = new AbortController().signal;
setMaxListeners(0, NEVER);

const echo = defineStep({
  name: 'echo',
  queue: 'echo',
  title: 'Echoing',
  input: z.object({ word: z.string() }),
  output: z.object({ said: z.string() }),
});

/** Runs each chain of words in order, and all the chains at once. */
const agent = defineAgent({
  name: 'chains',
  title: 'Chains',
  description: 'For tests',
  skills: [{ id: 'chains', tags: [], examples: [] }],
  outputTypes: [],
  input: z.object({ chains: z.array(z.array(z.string())).default([]), name: z.string().max(10).optional() }),
  fromText: () => ({}),
  async run({ chains, name }, task) {
    task.progress('Starting');
    const said = await Promise.all(
      chains.map(async (chain) => {
        const results = [];
        for (const word of chain) {
          if (word === 'bug') throw new TypeError(`broken with ${SECRET}`);
          results.push(
            word === 'ask'
              ? (name ?? (await task.ask('name', 'Who?')))
              : (await task.step(echo, { word })).said,
          );
        }
        return results.join(' ');
      }),
    );
    return {
      summary: said.join(', '),
      artifacts: [{ name: 'said', parts: [{ type: 'data', data: { said } }] }],
    };
  },
});

const columns = cluster
  ? { 'PostgreSQL and Redis': {}, 'PostgreSQL alone': { REDIS_URL: '' } }
  : { PGlite: {} };

describe.each(Object.entries(columns))('the engine on %s', async (_, extra) => {
  const env = await freshEnvironment({ OPENAI_API_KEY: SECRET, ...extra });
  const config = parseConfig(env);
  const logs = [];
  const engine = await openEngine(
    config,
    createLogger(config, { write: (line) => logs.push(line) }),
    [agent],
    hooksFor(config),
  );
  later(() => engine.close());
  const tasks = new Tasks(engine, { owner: 'one' });

  /** Starts workers whose step does what `behaviours` says for a word, and otherwise shouts it. */
  async function work(behaviours = {}, variant = '') {
    const calls = [];
    async function run({ word }, context) {
      const call = { word, signal: context.signal, at: Date.now() };
      calls.push(call);
      const attempt = calls.filter((earlier) => earlier.word === word).length;
      return { said: (await behaviours[word]?.(context, attempt)) ?? word.toUpperCase() };
    }
    const workers = await startWorkers(engine, {
      agents: [agent],
      handlers: [handleStep(echo, run, { variant })],
    });
    later(() => workers.stop(0));
    const words = () => calls.map(({ word }) => word);
    return { ...workers, calls, words, begun: (word) => expect.poll(words).toContain(word) };
  }

  const untilAborted = ({ signal }) =>
    new Promise((_, reject) => signal.addEventListener('abort', () => reject(signal.reason)));

  const submission = (data, more) => ({
    agent,
    dialect: 'test',
    message: { parts: [{ type: 'data', data }] },
    ...more,
  });
  const send = (data, more) => tasks.send(submission(data, more));
  const finish = async (data, more) => tasks.settled(await send(data, more), NEVER);

  async function eventsOf(task) {
    const first = await tasks.get(task.id, 1);
    const events = [first.status];
    for await (const { event } of tasks.follow(first, { signal: NEVER })) events.push(event);
    return events;
  }
  const finals = (events) =>
    events.filter(({ state }) => ['completed', 'failed', 'canceled'].includes(state));

  describe('steps', () => {
    it('runs each step once, and logs numbered events with the artifact before the end', async () => {
      const workers = await work();
      const task = await finish({
        chains: [
          ['a', 'b'],
          ['c', 'a'],
        ],
      });
      expect(task.status).toMatchObject({ state: 'completed', text: 'A B, C A' });
      expect(workers.words().sort()).toEqual(['a', 'b', 'c']);

      const events = await eventsOf(task);
      expect(events.map(({ id }) => id)).toEqual(events.map((_, index) => index + 1));
      expect(events.filter(({ text }) => text === 'Starting')).toHaveLength(1);
      expect(events.map(({ state, type }) => state ?? type)).toEqual([
        'submitted',
        ...Array(7).fill('working'),
        'artifact',
        'completed',
      ]);
      expect(readdirSync(join(config.dataFolder, 'scratch'))).toEqual([]);
    });

    it('does not hold a chain of quick steps behind a slow one', async () => {
      const slow = gate();
      const workers = await work({ slow: slow.wait });
      const task = await send({ chains: [['slow'], ['one', 'two', 'three']] });
      await workers.begun('three');
      slow.open();
      expect((await tasks.settled(task, NEVER)).status.text).toBe('SLOW, ONE TWO THREE');
    });

    it('finishes many tasks at once, each with one final event and no step run twice', async () => {
      const workers = await work();
      const done = await Promise.all(
        Array.from({ length: 25 }, (_, n) => finish({ chains: [[`a${n}`, `b${n}`], [`c${n}`], [`d${n}`]] })),
      );
      for (const [n, task] of done.entries()) {
        expect(finals(await eventsOf(task))).toMatchObject([
          { state: 'completed', text: `A${n} B${n}, C${n}, D${n}` },
        ]);
      }
      expect(workers.calls).toHaveLength(100);
    });

    it('retries a passing failure no sooner than it asks', async () => {
      const workers = await work({
        busy: (_, attempt) => {
          if (attempt === 1) throw new TransientError('Too busy.', 1200);
        },
      });
      const task = await finish({ chains: [['busy']] });
      expect(task.status.state).toBe('completed');
      expect(workers.calls[1].at - workers.calls[0].at).toBeGreaterThanOrEqual(1200);
      expect((await eventsOf(task)).map(({ text }) => text)).toContain('Echoing: retrying. Too busy.');
    });

    it('gives up after four attempts, telling the step which is its last', async () => {
      const last = [];
      await work({
        down: ({ lastAttempt }) => {
          last.push(lastAttempt);
          throw new TransientError('Still down.');
        },
      });
      expect((await finish({ chains: [['down']] })).status).toMatchObject({
        state: 'failed',
        text: 'Still down.',
      });
      expect(last).toEqual([false, false, false, true]);
    });

    it('fails the task with the reason of one failed step, and stops its siblings', async () => {
      const siblings = gate();
      const workers = await work({
        left: untilAborted,
        right: untilAborted,
        bad: async () => {
          await siblings.wait();
          throw new TaskError(`Refused ${SECRET}.`);
        },
      });
      const task = await send({ chains: [['left', 'later'], ['bad'], ['right']] });
      await expect.poll(() => workers.calls.length).toBe(3);
      siblings.open();
      expect(finals(await eventsOf(task))).toMatchObject([{ state: 'failed', text: 'Refused [redacted].' }]);
      await expect.poll(() => workers.calls.every(({ signal }) => signal.aborted)).toBe(true);
      expect(workers.words().sort()).toEqual(['bad', 'left', 'right']);
      expect(logs.join()).not.toContain(SECRET);
      expect(logs.map((line) => JSON.parse(line))).toContainEqual(
        expect.objectContaining({ taskId: task.id, msg: 'step failed' }),
      );
    });

    it('fails the task when the agent itself throws', async () => {
      await work();
      const { status } = await finish({ chains: [['bug']] });
      expect(status).toMatchObject({ state: 'failed', text: 'The agent failed: broken with [redacted]' });
    });
  });

  describe('clients', () => {
    it('cancels a running step, once', async () => {
      const workers = await work({ long: untilAborted });
      const task = await send({ chains: [['long', 'never']] });
      await workers.begun('long');
      expect((await tasks.cancel(task.id)).status.state).toBe('canceled');
      await expect.poll(() => workers.calls[0].signal.aborted).toBe(true);
      await expect(tasks.cancel(task.id)).rejects.toThrow('already ended as canceled');
      expect(finals(await eventsOf(task))).toHaveLength(1);
    });

    it('discards the result of a step that ignores its cancellation', async () => {
      const stubborn = gate();
      const workers = await work({ stubborn: stubborn.wait });
      const task = await send({ chains: [['stubborn']] });
      await workers.begun('stubborn');
      const canceled = await tasks.cancel(task.id);
      stubborn.open();
      await workers.stop(60_000);
      expect(await tasks.get(task.id)).toEqual(canceled);
    });

    it('asks once running steps are done, refuses a bad answer, and resumes without redoing them', async () => {
      const workers = await work();
      const asked = await finish({
        chains: [
          ['hello', 'ask', 'bye'],
          ['x', 'y', 'z'],
        ],
      });
      expect(asked.status).toMatchObject({ state: 'input-required', text: 'Who?', asking: 'name' });
      expect(workers.words()).toContain('z');

      const answer = (text) =>
        tasks.send({ ...submission(), taskId: asked.id, message: { parts: [{ type: 'text', text }] } });
      await expect(answer('far too long a name')).rejects.toThrow(/^name: /);
      const done = await tasks.settled(await answer('Ada'), NEVER);
      expect(done.status.text).toBe('HELLO Ada BYE, X Y Z');
      expect(done.history.map(({ role }) => role)).toEqual(['user', 'agent', 'user']);
      expect(workers.calls).toHaveLength(5);
      expect((await answer('Ada')).lastEvent).toBe(done.lastEvent);
      await expect(answer('Bob')).rejects.toThrow('takes no further message');
    });

    it('makes one task of a message that is sent many times at once', async () => {
      const workers = await work();
      const named = { taskId: 'twice', clientNamesTasks: true };
      const sent = await Promise.all(Array.from({ length: 8 }, () => finish({ chains: [['once']] }, named)));
      expect(new Set(sent.map(({ key }) => key)).size).toBe(1);
      expect(workers.words()).toEqual(['once']);
    });

    it("keeps each owner's tasks, ids and results apart", async () => {
      const workers = await work();
      const named = { taskId: 'shared-name', clientNamesTasks: true };
      const other = new Tasks(engine, { owner: 'two' });
      const { key } = await finish({ chains: [['mine']] }, named);
      await expect(other.get('shared-name')).rejects.toThrow('Task shared-name not found.');
      await expect(other.cancel('shared-name')).rejects.toThrow('Task shared-name not found.');
      await expect(other.send(submission({ revise: 'shared-name' }))).rejects.toThrow(/^revise: /);
      await expect(other.send(submission({ revise: key }))).rejects.toThrow(/^revise: /);
      expect((await finish({ revise: key })).status.state).toBe('completed');
      await other.settled(await other.send(submission({ chains: [['mine']] }, named)), NEVER);
      expect(workers.words()).toEqual(['mine', 'mine']);
    });

    it('redoes in a revision only the steps whose input or provider changed', async () => {
      const drafts = await work({}, 'draft');
      const first = await finish({ chains: [['a', 'b', 'ask']], name: 'Ada' });
      const second = await finish({ revise: first.id, chains: [['a', 'c', 'ask']] });
      const third = await finish({ revise: second.id, name: 'Bo' });
      expect([second.status.text, third.status.text]).toEqual(['A C Ada', 'A C Bo']);
      expect(drafts.words()).toEqual(['a', 'b', 'c']);

      await drafts.stop(60_000);
      const paid = await work({}, 'paid');
      await finish({ revise: third.id });
      expect(paid.words()).toEqual(['a', 'c']);
    });

    it('reuses a step past a revision that failed, but not a makeshift result', async () => {
      const workers = await work({ spare: ({ markMakeshift }) => markMakeshift() });
      const first = await finish({ chains: [['a', 'spare']] });
      const failed = await finish({ revise: first.id, chains: [['bug']] });
      await finish({ revise: failed.id, chains: [['a', 'spare']] });
      expect(workers.words()).toEqual(['a', 'spare', 'spare']);
    });

    it('keeps any text whole', async () => {
      await work();
      const word = `\u0000 \ud800 '); --"\\ 你好`;
      expect((await finish({ chains: [[word]] })).status.text).toBe(word.toUpperCase());
    });
  });

  describe('faults', () => {
    it('finishes a task whose job was never queued', async () => {
      await work();
      const queues = { addSoon() {} };
      const task = await new Tasks({ ...engine, queues }, { owner: 'one' }).send(
        submission({ chains: [['found']] }),
      );
      expect((await tasks.settled(task, NEVER)).status.text).toBe('FOUND');
    });

    it('takes one result when a job runs twice, from the worker that began last', async () => {
      const [stale, fresh] = [gate(), gate()];
      const workers = await work({ twice: (_, attempt) => (attempt === 1 ? stale : fresh).wait() });
      const task = await send({ chains: [['twice']] });
      await workers.begun('twice');
      const { id: step } = (await tasks.get(task.id)).status.step;
      // As if its worker had been suspended past its lease.
      await engine.db.update(steps).set({ heldUntil: null }).where(sql`task_key = ${task.key}`);
      await engine.queues.add({
        queue: 'echo',
        id: 'second-run',
        name: 'echo',
        data: { taskId: task.id, taskKey: task.key, step },
      });
      await expect.poll(() => workers.calls.length).toBe(2);
      stale.open('stale');
      await expect.poll(() => workers.calls[0].signal.aborted).toBe(true);
      fresh.open('fresh');
      expect(finals(await eventsOf(task))).toMatchObject([{ text: 'fresh' }]);
    });

    it('leaves a step to its live worker when the queue hands its job out again', async () => {
      const slow = gate();
      const workers = await work({ slow: slow.wait });
      const task = await send({ chains: [['slow']] });
      await workers.begun('slow');
      const { id: step } = (await tasks.get(task.id)).status.step;
      const data = { taskId: task.id, taskKey: task.key, step };
      await engine.queues.add({ queue: 'echo', id: 'again', name: 'echo', data });
      const stateOfSecond = () => engine.queues.open('echo').getJobState('again');
      await expect.poll(stateOfSecond).toBe('active');
      const lease = async () =>
        +(await engine.db.select().from(steps).where(sql`task_key = ${task.key}`))[0].heldUntil;
      await expect.poll(lease).toBeGreaterThan(await lease());
      slow.open();
      await expect.poll(stateOfSecond).toBe('completed');
      expect((await tasks.settled(task, NEVER)).status.text).toBe('SLOW');
      expect(workers.words()).toEqual(['slow']);
    });

    it('waits for a store that is away, without spending an attempt', async () => {
      const put = vi.spyOn(engine.storage, 'put');
      later(() => put.mockRestore());
      const faults = [
        { code: 'ECONNREFUSED' },
        { name: 'TimeoutError' },
        { $metadata: { httpStatusCode: 503 } },
      ];
      for (const fault of [...faults, { cause: Object.assign(new Error(), { code: '57P03' }) }])
        put.mockRejectedValueOnce(Object.assign(new Error('away'), fault));
      const save = async ({ storeFile }) => (await storeFile('kept', 'text/plain', Buffer.from('x'))).name;
      const workers = await work({ save });
      expect((await finish({ chains: [['save']] })).status.text).toBe('kept');
      expect(workers.words()).toEqual(['save']);

      put.mockRejectedValue(
        Object.assign(new Error('Access denied'), { $metadata: { httpStatusCode: 403 } }),
      );
      expect((await finish({ chains: [['save']] })).status.text).toBe('Echoing failed: Access denied');
    });

    it('fails a step that keeps killing its worker', async () => {
      const first = await work({ poison: untilAborted });
      const task = await send({ chains: [['poison']] });
      await first.begun('poison');
      await first.stop(0);
      await engine.db.update(steps).set({ starts: 12 }).where(sql`task_key = ${task.key}`);
      await work();
      expect((await tasks.settled(task, NEVER)).status.text).toMatch(/^Echoing was cut short 12 times/);
    });

    it('lets a running step finish when it stops', async () => {
      const slow = gate();
      const first = await work({ slow: slow.wait });
      const task = await send({ chains: [['slow', 'next']] });
      await first.begun('slow');
      const stopped = first.stop(60_000);
      slow.open();
      await stopped;
      const second = await work();
      expect((await tasks.settled(task, NEVER)).status.text).toBe('SLOW NEXT');
      expect(second.words()).toEqual(['next']);
    });

    it('hands back a step that outlasts the grace, without counting a failure', async () => {
      const first = await work({ long: untilAborted });
      const task = await send({ chains: [['long']] });
      await first.begun('long');
      await first.stop(0);
      await work();
      expect((await eventsOf(task)).flatMap(({ step }) => step?.state ?? [])).toEqual(['started', 'done']);
    });

    it.runIf(env.REDIS_URL)('rebuilds the queue when Redis loses it', async () => {
      const first = await work({ second: untilAborted });
      const task = await send({ chains: [['first', 'second']] });
      await first.begun('second');
      await first.stop(0);
      const redis = new Redis(env.REDIS_URL);
      await redis.del(await redis.keys(`${env.BACKLINE_QUEUE_PREFIX}:*`));
      redis.disconnect();
      const second = await work();
      expect((await tasks.settled(task, NEVER)).status.text).toBe('FIRST SECOND');
      expect(second.words()).toEqual(['second']);
    });

    it.runIf(env.DATABASE_URL)('carries on when PostgreSQL drops every connection', async () => {
      const slow = gate();
      const workers = await work({ slow: slow.wait });
      const task = await send({ chains: [['slow', 'after']] });
      await workers.begun('slow');
      const others = 'FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()';
      await query(env.DATABASE_URL, `SELECT pg_terminate_backend(pid, 5000) ${others}`);
      await expect
        .poll(
          async () =>
            (await query(env.DATABASE_URL, `SELECT 1 ${others} AND query LIKE 'LISTEN "backline%'`)).rowCount,
        )
        .toBe(1);
      slow.open();
      expect((await tasks.settled(task, NEVER)).status.text).toBe('SLOW AFTER');
    });
  });
});
