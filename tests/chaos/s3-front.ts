import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { buffer } from 'node:stream/consumers';
import pLimit from 'p-limit';
import { later } from '../support/cleanup.ts';

const SLOW_DOWN = '<Error><Code>SlowDown</Code><Message>Please reduce your request rate.</Message></Error>';

/**
 * Stands before the S3 server. While `failing`, it answers 503 and hangs up by turns. It passes on only whole
 * requests, one at a time, because the server would show half an upload, which S3 never does.
 */
export async function startS3Front(behind) {
  const front = { failing: false, refused: 0 };
  const inTurn = pLimit(1);

  async function pass({ method, url, headers }, body) {
    const [reply] = await once(
      request(behind + url, { method, headers, agent: false }).end(body),
      'response',
    );
    return { status: reply.statusCode, headers: reply.headers, body: await buffer(reply) };
  }

  const server = createServer(async (incoming, response) => {
    try {
      const body = await buffer(incoming);
      if (!front.failing) {
        const reply = await inTurn(pass, incoming, body);
        response.writeHead(reply.status, reply.headers).end(reply.body);
      } else if (front.refused++ % 2) response.destroy();
      else response.writeHead(503, { 'content-type': 'application/xml' }).end(SLOW_DOWN);
    } catch {
      response.destroy();
    }
  });
  server.keepAliveTimeout = 0;
  await once(server.listen(0, '127.0.0.1'), 'listening');
  later(() => server.close().closeAllConnections());
  return Object.assign(front, { url: `http://127.0.0.1:${server.address().port}` });
}
