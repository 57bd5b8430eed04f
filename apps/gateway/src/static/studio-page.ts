import { randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { installedFile } from '@backline/config';
import send from '@fastify/send';
import type { FastifyInstance } from 'fastify';
import { type GatewayContext, httpError } from '../context.ts';
import { studioPolicy } from './page-policy.ts';

const FOLDER = installedFile('dist/studio');
const OPEN = { config: { keyless: true } };
const CAUTIOUS = { 'x-content-type-options': 'nosniff', 'referrer-policy': 'same-origin' };

/** The studio's static files, which hold nobody's data. */
export function serveStudio(app: FastifyInstance, { engine: { config, storage } }: GatewayContext): void {
  async function mediaOrigin(): Promise<string | undefined> {
    // Only a signed link tells the bucket's host, which the SDK may derive from its name and region.
    return URL.parse(await storage.signUrl('any', config.publicUrl ?? ''))?.origin;
  }

  app.get('/', OPEN, (request, reply) => {
    reply.header('vary', 'Accept');
    if (!request.headers.accept?.includes('text/html')) return reply.callNotFound();
    return reply.redirect(`${config.publicUrl ?? ''}/studio`);
  });

  app.get('/studio', OPEN, async (request, reply) => {
    const page = await readFile(join(FOLDER, 'index.html'), 'utf8').catch(() => undefined);
    if (!page) return httpError(reply, 503, 'The studio is not built. Run `npm run prepare`.');
    const nonce = randomBytes(16).toString('base64');
    // Links stay relative, so that they hold below any proxy's prefix.
    const assets = /^[^?]*\/(\?|$)/.test(request.url) ? '"assets/' : '"studio/assets/';
    return reply
      .headers({
        ...CAUTIOUS,
        'content-security-policy': studioPolicy(nonce, await mediaOrigin()),
        'cache-control': 'no-store',
      })
      .type('text/html; charset=utf-8')
      .send(page.replaceAll('"./assets/', assets).replace('STYLE_NONCE', nonce));
  });

  app.get<{ Params: { file: string } }>('/studio/assets/:file', OPEN, async (request, reply) => {
    // Each name holds a hash of its content.
    const found = await send(request.raw, encodeURIComponent(request.params.file), {
      root: join(FOLDER, 'assets'),
      maxAge: '1y',
      immutable: true,
      index: false,
    });
    if (found.type !== 'file') return httpError(reply, 404, 'The studio has no such file. Reload the page.');
    return reply
      .code(found.statusCode)
      .headers({ ...found.headers, ...CAUTIOUS })
      .send(found.stream);
  });
}
