import { setTimeout } from 'node:timers/promises';
import { type Config, StoreAwayError } from '@backline/config';
import { printNote } from '../terminal/output.ts';

const RETRY_MS = 1000;

/** Repeats a start for as long as a store is not there, up to the operator's limit. It says why, once for each reason. */
export async function waitForStores<Started>(
  { storeWaitMs, redact }: Config,
  start: () => Promise<Started>,
  signal: AbortSignal,
): Promise<Started> {
  const deadline = Date.now() + storeWaitMs;
  for (let told = ''; ; ) {
    try {
      return await start();
    } catch (error) {
      if (!(error instanceof StoreAwayError) || Date.now() + RETRY_MS > deadline) throw error;
      if (error.message !== told)
        printNote(
          `${redact(error.message)} Trying again for up to ${Math.ceil((deadline - Date.now()) / 1000)} s.`,
        );
      told = error.message;
    }
    await setTimeout(RETRY_MS, undefined, { signal });
  }
}
