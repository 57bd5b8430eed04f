import type { FastifyRequest } from 'fastify';

export const BOARD_PATH = '/admin/queues';

const NAME = 'backline_board';
const VALUE = new RegExp(`(?:^|; *)${NAME}=([\\w-]+)`);

/** Where a browser finds Bull Board, which is below the public URL's own path. */
export function publicBoardPath(publicUrl: string | undefined): string {
  return URL.parse(publicUrl ?? '')?.pathname.replace(/\/?$/, BOARD_PATH) ?? BOARD_PATH;
}

/**
 * A `Set-Cookie` header, which clears the cookie if there is no credential. The cookie holds the credential itself,
 * as a remembered password would: every gateway can check it, and it ends when that is revoked.
 */
export function boardCookie(
  request: FastifyRequest,
  publicUrl: string | undefined,
  credential?: string,
): string {
  const isSecure = (request.headers.origin ?? publicUrl)?.startsWith('https:');
  return [
    `${NAME}=${Buffer.from(credential ?? '').toString('base64url')}`,
    `Path=${publicBoardPath(publicUrl)}`,
    'HttpOnly',
    'SameSite=Strict',
    ...(isSecure ? ['Secure'] : []),
    ...(credential ? [] : ['Max-Age=0']),
  ].join('; ');
}

export function credentialInCookie({ headers }: FastifyRequest): string | undefined {
  const [, value] = VALUE.exec(headers.cookie ?? '') ?? [];
  return value && Buffer.from(value, 'base64url').toString();
}
