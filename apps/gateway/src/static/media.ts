import { FileStorage } from '@backline/storage';
import send from '@fastify/send';
import type { FastifyInstance } from 'fastify';
import { type GatewayContext, httpError } from '../context.ts';

interface MediaRequest {
  Params: { '*': string };
  Querystring: { expires?: unknown; signature?: unknown };
}

/** Users upload some of these files, and a browser must never run one as a page of this origin. */
export const INERT = {
  'x-content-type-options': 'nosniff',
  'content-security-policy': 'sandbox',
  'cache-control': 'private',
};

/** Serves the data folder's media to holders of a signed URL. S3 serves its own. */
export function serveMedia(app: FastifyInstance, { engine: { storage } }: GatewayContext): void {
  if (!(storage instanceof FileStorage)) return;
  app.get<MediaRequest>('/media/*', { config: { keyless: true } }, async (request, reply) => {
    const key = request.params['*'];
    if (!storage.admits(key, String(request.query.expires), String(request.query.signature))) {
      return httpError(
        reply,
        403,
        'This link has expired or was altered. Get the task again for a fresh one.',
      );
    }
    const { statusCode, headers, stream } = await send(request.raw, key, {
      root: storage.folder,
      cacheControl: false,
    });
    return reply
      .code(statusCode)
      .headers({ ...headers, ...INERT })
      .send(stream);
  });
}
