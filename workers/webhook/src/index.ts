import type { Config } from '@backline/config';
import {
  type Callback,
  type Deliver,
  type Delivery,
  type DeliveryResult,
  messageOf,
} from '@backline/contracts';
import { guardedRequest, RefusedUrlError, retryAfterMs } from '@backline/outbound';
import { signatureHeaders } from './signature.ts';

export { verifyWebhook } from './signature.ts';

export interface WebhookSettings extends Pick<Config, 'allowHosts' | 'webhookTimeoutMs'> {
  /** Every one signs, so that receivers can change over one at a time. */
  secrets: readonly string[];
  /** Gives a delivery the shape of its client's dialect, or undefined if that dialect skips the event. */
  format(delivery: Delivery): Promise<Callback | undefined>;
}

export function webhookSender({ allowHosts, webhookTimeoutMs, secrets, format }: WebhookSettings): Deliver {
  return async (delivery, stopping) => {
    const callback = await format(delivery);
    if (!callback) return undefined;
    const body = JSON.stringify(callback.body);
    const deadline = AbortSignal.timeout(webhookTimeoutMs);
    try {
      const response = await guardedRequest(delivery.webhook.url, {
        reach: { loopback: delivery.mayReachLoopback, allowHosts },
        signal: AbortSignal.any([stopping, deadline]),
        headers: {
          'content-type': 'application/json',
          ...callback.headers,
          ...signatureHeaders(secrets, delivery.id, body),
        },
        body,
      });
      // The status says all that we need, and a receiver's body could be endless.
      response.destroy();
      return judge(response.statusCode ?? 0, response.headers['retry-after']);
    } catch (error) {
      stopping.throwIfAborted();
      const cause = error instanceof RefusedUrlError ? `The URL ${error.message}` : messageOf(error);
      return {
        outcome: 'failed',
        error: deadline.aborted ? `No answer within ${webhookTimeoutMs / 1000} s.` : cause,
      };
    }
  };
}

function judge(httpStatus: number, retryAfter: string | undefined): DeliveryResult {
  if (httpStatus >= 200 && httpStatus < 300) return { outcome: 'delivered', httpStatus };
  if (httpStatus === 410) return { outcome: 'gone', httpStatus };
  const error =
    httpStatus >= 300 && httpStatus < 400 ? 'Redirects are not followed. Register the final URL.' : undefined;
  return { outcome: 'failed', httpStatus, error, retryAfterMs: retryAfterMs(retryAfter) };
}
