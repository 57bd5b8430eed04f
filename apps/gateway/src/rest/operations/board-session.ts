import { boardCookie } from '../../auth/board-cookie.ts';
import { credentialsOf } from '../../auth/guard.ts';
import type { GatewayContext } from '../../context.ts';
import type { Api } from '../api.ts';
import { noContent } from '../schemas.ts';

const tags = ['Operations'];
const response = { 204: noContent };

export function boardSessionRoutes(api: Api, { engine: { config } }: GatewayContext): void {
  api.post(
    '/admin/board-session',
    {
      config: { staffOnly: true },
      schema: {
        tags,
        summary: 'Set a cookie that opens Bull Board, and nothing else, in this browser',
        response,
      },
    },
    (request, reply) =>
      reply
        .code(204)
        .header('set-cookie', boardCookie(request, config.publicUrl, credentialsOf(request)[0]))
        .send(),
  );

  api.delete(
    '/admin/board-session',
    // Someone whose key no longer works must still be able to sign out.
    { config: { keyless: true }, schema: { tags, summary: 'Clear that cookie', response } },
    (request, reply) => reply.code(204).header('set-cookie', boardCookie(request, config.publicUrl)).send(),
  );
}
