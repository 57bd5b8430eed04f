import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { later } from '../cleanup.ts';

/** Takes the request and never answers it. */
export const HANG = { hang: true };
/** Takes the request and drops the connection. */
export const DROP = { drop: true };

/**
 * A provider on loopback. `behave` answers as the vendor documents; a reply pushed on `next`, or a
 * function of the request that may return one, takes its place once, and `always` until it is unset.
 */
export async function startDouble(behave) {
  const double = { requests: [], next: [], always: undefined, behave };
  const server = createServer(async (incoming, response) => {
    // A caller that is killed leaves half a request.
    const bytes = await buffer(incoming).catch(() => undefined);
    if (!bytes) return;
    const raw = String(bytes);
    const { pathname: path, searchParams: query } = new URL(incoming.url, 'http://double');
    const request = {
      method: incoming.method,
      path,
      query,
      headers: incoming.headers,
      raw,
      bytes,
      body:
        raw && !/^multipart|urlencoded|^text/.test(incoming.headers['content-type'] ?? '') && JSON.parse(raw),
      at: Date.now(),
    };
    double.requests.push(request);
    response.once('close', () => {
      request.abandoned = !response.writableFinished;
    });
    const forced = double.next.shift() ?? double.always;
    const reply =
      (await (typeof forced === 'function' ? forced(request) : forced)) ?? (await behave(request));
    if (reply.drop) incoming.socket.destroy();
    else if (!reply.hang) {
      const type = reply.json ? { 'content-type': 'application/json' } : {};
      response
        .writeHead(reply.status ?? 200, { ...type, ...reply.headers })
        .end(reply.json ? JSON.stringify(reply.json) : reply.body);
    }
  });
  // Closing an idle connection can cross with the next request, which would be a fault that nobody asked for.
  server.keepAliveTimeout = 0;
  await once(server.listen(0, '127.0.0.1'), 'listening');
  later(() => server.close().closeAllConnections());
  double.url = `http://127.0.0.1:${server.address().port}`;
  double.reset = () => Object.assign(double, { requests: [], next: [], always: undefined });
  return double;
}
