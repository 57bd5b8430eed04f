import { once } from 'node:events';
import { createServer } from 'node:net';
import { httpFetch } from '@backline/outbound';
import { callProvider, openAiFault } from '@backline/providers';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { data, message } from '../support/a2a.ts';
import { backline, servePuppet } from '../support/backline.ts';
import { later } from '../support/cleanup.ts';
import { startDouble } from '../support/doubles/double.ts';
import { freshEnvironment } from '../support/environment.ts';
import { gate } from '../support/gate.ts';
import { restAt } from '../support/rest.ts';

// First, since the client must not yet have set a timer by the real clock.
it("a provider's call may outlast the five minutes after which other requests give up", async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => vi.useRealTimers());
  const [held, bothArrived] = [gate(), gate()];
  const slow = await startDouble(async () => {
    if (slow.requests.length === 2) bothArrived.open();
    await held.wait();
    return { body: 'a song' };
  });
  const provider = { name: 'slow', baseUrl: slow.url, timeoutMs: 1_800_000 };
  const patient = callProvider(
    provider,
    { path: '/', headers: {} },
    openAiFault,
    new AbortController().signal,
  );
  const usual = httpFetch(slow.url).catch(({ cause }) => cause.code);
  await bothArrived.wait();
  await vi.advanceTimersByTimeAsync(400_000);
  expect(await usual).toBe('UND_ERR_HEADERS_TIMEOUT');
  held.open();
  expect(String(await patient)).toBe('a song');
});

describe.each(['destroy', 'end'])('a server that hangs up as it accepts, by %s', async (how) => {
  const server = createServer((socket) => socket.on('error', () => {})[how]()).listen(0, '127.0.0.1');
  await once(server, 'listening');
  later(() => void server.close());
  const url = `http://127.0.0.1:${server.address().port}`;

  it('is reported by commands, four at once', async () => {
    const commands = [
      ['ads', '--server', url],
      ['admin', 'stats', '--server', url],
      ['agent', 'card', url],
      ['agent', 'send', url, 'hi'],
    ];
    const runs = await Promise.all(commands.map((args) => backline(args, {})));
    expect(runs.map(({ code, stderr }) => [code, stderr])).toEqual(
      Array(4).fill([1, expect.stringContaining('Cannot reach')]),
    );
  });

  it("fails a provider's first call at once", async () => {
    const { code, stdout } = await backline(['doctor', '--live'], {
      OPENAI_API_KEY: 'sk-anything',
      OPENAI_BASE_URL: url,
    });
    expect([code, stdout]).toEqual([
      1,
      expect.stringMatching(/live text +openai did not deliver: (?!no answer)/),
    ]);
  });

  it.runIf(how === 'end')("fails a webhook's attempt", async () => {
    const { puppet, url: gateway } = await servePuppet(await freshEnvironment());
    const { id } = await puppet.result('tasks/send', {
      ...message([data({ say: 'hi' })]),
      pushNotification: { url },
    });
    const attempts = async () =>
      JSON.stringify(await restAt(gateway).get(`/tasks/${id}/webhooks/${id}/attempts`));
    await expect.poll(attempts).toMatch(/hang up|ECONNRESET|EPIPE/);
  });
});
