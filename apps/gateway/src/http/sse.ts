import { once } from 'node:events';
import type { FastifyReply } from 'fastify';

export interface Frame {
  /** The event's number in its task's log, which a client sends back as `Last-Event-ID`. */
  id?: number;
  event?: string;
  data: unknown;
}

const HEADERS = {
  'content-type': 'text/event-stream; charset=utf-8',
  // Proxies must neither buffer nor compress a stream.
  'cache-control': 'no-cache, no-transform',
  'x-accel-buffering': 'no',
};

/** Sends frames as server-sent events, no faster than the client reads them, and then closes. */
export async function streamFrames(
  reply: FastifyReply,
  frames: AsyncIterable<Frame>,
  { keepAliveMs, signal }: { keepAliveMs: number; signal: AbortSignal },
): Promise<void> {
  const response = reply.hijack().raw;
  response.writeHead(200, HEADERS).flushHeaders();
  const keepAlive = setInterval(() => {
    if (!response.writableNeedDrain) response.write(': keep-alive\n\n');
  }, keepAliveMs);
  try {
    for await (const { id, event, data } of frames) {
      const head = (id === undefined ? '' : `id: ${id}\n`) + (event ? `event: ${event}\n` : '');
      const frame = `${head}data: ${JSON.stringify(data)}\n\n`;
      if (!response.write(frame)) await once(response, 'drain', { signal });
    }
  } catch (err) {
    // The stream just ends, and the client resumes it like any that was cut.
    if (!signal.aborted) reply.log.warn({ err }, 'stream failed');
  } finally {
    clearInterval(keepAlive);
    response.end();
  }
}
