import type { AgentLink } from '../connection/agent-link.ts';
import { makeOrder } from './make-order.ts';
import type { Row } from './plan.ts';
import { ProgressBar } from './progress-bar.ts';

interface Work {
  /** The real path of the output folder, which tells this batch's tasks from another's. */
  batch: string;
  concurrency: number;
  openLink(): AgentLink;
}

/** Makes the rows that are still to make, and sets each one's outcome as it ends. */
export async function makeRows(rows: Row[], { batch, concurrency, openLink }: Work): Promise<void> {
  const waiting = rows.filter(({ outcome }) => outcome.result === 'to make');
  // A link finds its server again for one call at a time, so each lane has its own.
  const links = waiting.slice(0, concurrency).map(() => openLink());
  const bar = new ProgressBar(waiting.length);
  const errors: unknown[] = [];

  async function lane(link: AgentLink): Promise<void> {
    while (errors.length === 0) {
      link.signal.throwIfAborted();
      const row = waiting.shift();
      if (!row?.order) return;
      bar.begin(row);
      row.outcome = await makeOrder(link, batch, row.order);
      bar.end(row);
    }
  }

  try {
    // If a server has to be started, the first link starts it and the others find it.
    await links[0]?.call(async () => {});
    await Promise.all(links.map((link) => lane(link).catch((error: unknown) => errors.push(error))));
    if (errors.length > 0) throw errors[0];
  } finally {
    bar.stop();
    for (const link of links) await link.close();
  }
}
