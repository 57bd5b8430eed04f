import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';

/** Answers a request's path and body with JSON, or with bytes. */
export type Answer = (path: string, body: string) => object | Uint8Array;

export function completionOf(content: object): object {
  return {
    choices: [
      { index: 0, finish_reason: 'stop', message: { role: 'assistant', content: JSON.stringify(content) } },
    ],
  };
}

/** A provider on loopback that takes a fixed time over every call. */
export async function withSlowProvider(
  milliseconds: number,
  answer: Answer,
  use: (url: string) => Promise<void>,
): Promise<void> {
  const server = createServer(async (request, response) => {
    const [body] = await Promise.all([text(request), setTimeout(milliseconds)]);
    const reply = answer(request.url ?? '', body);
    if (reply instanceof Uint8Array) response.end(reply);
    else response.setHeader('content-type', 'application/json').end(JSON.stringify(reply));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  await use(`http://127.0.0.1:${(server.address() as AddressInfo).port}`).finally(() =>
    server.close().closeAllConnections(),
  );
}
