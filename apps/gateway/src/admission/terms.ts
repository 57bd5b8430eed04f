import { checkCeilings, reserveCredits, type Scope, termsOf } from '@backline/accounts';
import { isDraft, listingOf, makesAds, scheduleIn, setSchedule } from '@backline/ads';
import type { Agent, Fields, StoredFile } from '@backline/contracts';
import type { ChargeTerms } from '@backline/database';
import type { Engine, Terms } from '@backline/engine';

/** What a task is to cost its owner and the installation, and whether it is listed as an ad. */
export function termsFor(
  { db, config }: Engine,
  { owner, business }: Scope,
  agent: Agent,
  { fields, files }: { fields: Fields; files: Record<string, StoredFile> },
  isRevision: boolean,
): Terms {
  const input = (): Fields => agent.input.parse(fields);
  const price = (): ChargeTerms =>
    makesAds(agent) && isDraft(fields)
      ? termsOf(config.tariff, 'draft', 1, 0)
      : termsOf(config.tariff, agent.name, Math.max(1, Math.ceil(agent.quantity?.(input()) || 1)), 1);
  const charge = config.billing && business ? price() : undefined;
  // A revision may keep nearly everything, which only its work can tell.
  const estimate = (!isRevision && agent.estimate?.(input(), config.prices, files)) || 0;
  const schedule = makesAds(agent) ? scheduleIn(fields) : undefined;
  return {
    stored: charge,
    check: () => checkCeilings(db, config, owner, estimate),
    rowsFor: (task) => (schedule ? [listingOf(task, schedule)] : []),
    update: async (transaction, task) => schedule && setSchedule(transaction, task, schedule),
    reserve: charge && ((transaction, task) => reserveCredits(transaction, task, charge, estimate)),
  };
}
