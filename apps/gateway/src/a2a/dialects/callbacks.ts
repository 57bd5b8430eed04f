import type { Callback, Delivery } from '@backline/contracts';
import type { Storage } from '@backline/storage';
import type { CallbackFormat } from './common/push.ts';
import { callback as nevermined } from './nevermined/notifications.ts';
import { callback as telex } from './telex/methods.ts';
import { callback as v01 } from './v0.1/methods.ts';
import { callback as v03 } from './v0.3/methods.ts';
import { callback as v10 } from './v1.0/methods.ts';

/** By the names that are stored with each webhook, which therefore never change. */
const FORMATS: Record<string, CallbackFormat> = {
  '0.1': v01,
  '0.3': v03,
  '1.0': v10,
  nevermined,
  telex,
};

/** A webhook's call in the dialect that registered it, with links signed for this attempt. */
export async function writeCallback(storage: Storage, delivery: Delivery): Promise<Callback | undefined> {
  const { format, origin } = delivery.webhook;
  const write = FORMATS[format];
  if (!write) throw new Error(`This worker does not know the webhook format ${format}. Upgrade it.`);
  return write(delivery, { urlOf: (file) => storage.signUrl(file.key, origin) });
}
