import type { Webhook } from '@backline/contracts';
import type { PushConfig } from './params.ts';

/** A webhook as its owner is shown it. Credentials are never given back. */
export function writePushConfig({ id, url, token, authentication }: Webhook): PushConfig {
  return { id, url, token, authentication: authentication && { schemes: authentication.schemes } };
}

/** The client's own proofs, which go beside our signature. */
export function clientHeaders({ token, authentication }: Webhook): Record<string, string> {
  const { schemes: [scheme] = [], credentials } = authentication ?? {};
  return {
    ...(token ? { 'x-a2a-notification-token': token } : {}),
    ...(scheme && credentials ? { authorization: `${scheme} ${credentials}` } : {}),
  };
}
