import { costsOfStep, coverEstimate, readTaskSpend, settleTask, stillHolds } from '@backline/accounts';
import { isOffAir, stillOnNetwork } from '@backline/ads';
import type { Config } from '@backline/config';
import { ads } from '@backline/database';
import type { Hooks } from '@backline/engine';

/** Tells the engine what money and ads need of it. */
export function hooksFor(config: Config): Hooks {
  return {
    onEstimate: (transaction, task, dollars) => coverEstimate(config, transaction, task, dollars),
    onEnd: settleTask,
    costsOf: (db, { taskKey, hash }, stopping) => costsOfStep({ db, config }, taskKey, hash, stopping),
    async amend(db, task) {
      const spend = await readTaskSpend(db, task);
      return { fields: spend ? { spend } : {}, warning: await stillOnNetwork(db, task) };
    },
    hasAccess: stillHolds,
    mayExpire: (db) => isOffAir(db, config.timeZone),
    fileHolders: [ads],
  };
}
