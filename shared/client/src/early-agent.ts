import { randomUUID } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import type { Fields } from '@backline/contracts';
import { z } from 'zod';
import { toParts } from './agent-client.ts';
import { eventsOf, isStream } from './events.ts';
import { readOutcome } from './outcome.ts';
import type { RemoteAgent, RemoteMessage } from './remote-agent.ts';

const POLL_MS = 500;
const METHOD_NOT_FOUND = -32601;

const envelope = z.object({
  result: z.unknown().optional(),
  error: z.union([z.string(), z.object({ code: z.number().optional(), message: z.string() })]).nullish(),
});

/**
 * An agent whose card names no version: 0.1, early 0.2, or Nevermined's dialect. Only trying tells them
 * apart, which is safe, since an unknown method or route does nothing.
 */
export function earlyAgent(card: Fields, base: string, call: typeof fetch): RemoteAgent {
  const endpoint = URL.parse(String(card.url))?.hostname === new URL(base).hostname ? String(card.url) : base;

  function rpc(url: string, method: string, params: object): () => Promise<Response> {
    const headers = { 'content-type': 'application/json', accept: 'application/json, text/event-stream' };
    return () =>
      call(url, {
        method: 'POST',
        headers,
        body: JSON.stringify({ jsonrpc: '2.0', id: randomUUID(), method, params }),
      });
  }

  function deliver(
    { taskId, wait, webhook, ...request }: RemoteMessage,
    [of01, of02]: [string, string],
  ): Promise<Response> {
    const parts = toParts(request);
    const params = { id: taskId ?? randomUUID(), message: { role: 'user', parts } };
    const message = {
      kind: 'message',
      messageId: randomUUID(),
      role: 'user',
      taskId,
      parts: parts.map(({ type, ...rest }) => ({ kind: type, ...rest })),
    };
    const notification = webhook && { mode: 'webhook', ...webhook };
    return firstUnderstood([
      rpc(endpoint, of01, { ...params, pushNotification: webhook }),
      rpc(endpoint, of02, {
        message,
        configuration: { acceptedOutputModes: [], blocking: wait, pushNotificationConfig: webhook },
      }),
      // Nevermined takes its input as metadata, and a webhook only on its streaming route.
      rpc(`${base}/${webhook ? 'tasks/sendSubscribe' : of01}`, of01, {
        ...params,
        metadata: request.fields,
        notification,
      }),
    ]);
  }

  async function onTask(method: 'get' | 'cancel', id: string): Promise<unknown> {
    const url = `${base}/tasks/${encodeURIComponent(id)}`;
    const byRoute = (): Promise<Response> =>
      method === 'get' ? call(url) : call(`${url}/cancel`, { method: 'POST' });
    return resultIn(await jsonOf(await firstUnderstood([rpc(endpoint, `tasks/${method}`, { id }), byRoute])));
  }

  return {
    card,
    async send(message) {
      let reply = resultIn(await jsonOf(await deliver(message, ['tasks/send', 'message/send'])));
      // Some of these agents answer at once, whatever was asked.
      for (
        let now = readOutcome(reply);
        message.wait && now.taskId && /^(submitted|working)$/.test(now.state ?? '');
        now = readOutcome(reply)
      ) {
        await setTimeout(POLL_MS);
        reply = await onTask('get', now.taskId);
      }
      return reply;
    },
    async *stream(message) {
      const response = await deliver(message, ['tasks/sendSubscribe', 'message/stream']);
      const events = eventsOf(response);
      if (!events) return yield resultIn(await jsonOf(response));
      for await (const { event, data } of events) {
        yield resultIn(JSON.parse(data));
        // Nevermined's own agents leave the stream open.
        if (event === 'completion') return;
      }
    },
    get: (id) => onTask('get', id),
    cancel: (id) => onTask('cancel', id),
  };
}

async function firstUnderstood([attempt, ...others]: Array<() => Promise<Response>>): Promise<Response> {
  if (!attempt) throw new Error('There is no way left to call the agent');
  const response = await attempt();
  if (others.length === 0 || isStream(response)) return response;
  const { error } =
    envelope.safeParse(
      await response
        .clone()
        .json()
        .catch(() => undefined),
    ).data ?? {};
  const code = typeof error === 'object' ? error?.code : undefined;
  const isUnknown =
    code === METHOD_NOT_FOUND || ([404, 405].includes(response.status) && !(Number(code) < 0));
  return isUnknown ? firstUnderstood(others) : response;
}

function jsonOf(response: Response): Promise<unknown> {
  return response
    .json()
    .catch(() => ({ error: `The agent answered HTTP ${response.status}, and not with JSON.` }));
}

function resultIn(reply: unknown): unknown {
  const { result, error } = envelope.safeParse(reply).data ?? {};
  if (error) throw new Error(typeof error === 'string' ? error : error.message);
  return result ?? reply;
}
