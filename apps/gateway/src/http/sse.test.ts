import { once } from 'node:events';
import { get } from 'node:http';
import Fastify from 'fastify';
import { expect, it, onTestFinished } from 'vitest';
import { streamFrames } from './sse.ts';

const FRAME_BYTES = 100_000;
const FRAMES = 500;

it('takes frames no faster than a slow client reads them', async () => {
  const app = Fastify();
  onTestFinished(() => app.close());
  let taken = 0;
  let mostBuffered = 0;
  let response = { writableNeedDrain: false };
  app.get('/', (_, reply) => {
    response = reply.raw;
    async function* frames() {
      for (; taken < FRAMES; taken++) {
        mostBuffered = Math.max(mostBuffered, response.writableLength);
        yield { data: 'x'.repeat(FRAME_BYTES) };
      }
    }
    return streamFrames(reply, frames(), { keepAliveMs: 1, signal: new AbortController().signal });
  });

  const [stream] = await once(
    get(await app.listen({ host: '127.0.0.1', port: 0 }), { agent: false }),
    'response',
  );
  await expect.poll(() => response.writableNeedDrain).toBe(true);
  expect(taken).toBeLessThan(FRAMES);
  await once(stream.resume(), 'end');
  expect([taken, mostBuffered < FRAME_BYTES]).toEqual([FRAMES, true]);
});
