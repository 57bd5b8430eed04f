import type { IncomingHttpHeaders } from 'node:http';
import { messageOf } from '@backline/contracts';
import { Webhook } from 'standardwebhooks';

// Standard Webhooks: https://www.standardwebhooks.com

export function signatureHeaders(
  secrets: readonly string[],
  id: string,
  body: string,
  at = new Date(),
): Record<string, string> {
  return {
    'webhook-id': id,
    'webhook-timestamp': String(Math.floor(at.getTime() / 1000)),
    'webhook-signature': secrets.map((secret) => new Webhook(secret).sign(id, at, body)).join(' '),
  };
}

/** @returns why the call cannot be trusted, or undefined if one of the secrets signed it just now. */
export function verifyWebhook(
  secrets: readonly string[],
  body: string,
  headers: IncomingHttpHeaders,
): string | undefined {
  const given = Object.fromEntries(Object.entries(headers).map(([name, value]) => [name, String(value)]));
  let objection = 'There is no secret';
  for (const secret of secrets) {
    try {
      new Webhook(secret).verify(body, given);
      return undefined;
    } catch (error) {
      objection = messageOf(error);
    }
  }
  return objection;
}
