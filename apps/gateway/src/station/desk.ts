import { checkStorage, countAgainstLimit, type Scope, termsOf } from '@backline/accounts';
import { type AskAtOnce, type Fields, messageOf } from '@backline/contracts';
import type { ChargeTerms } from '@backline/database';
import { costsOfOwner, type Desk } from '@backline/engine';
import type { FastifyRequest } from 'fastify';
import { originOf, type Site } from '../site.ts';
import { makesAds } from './ads.ts';
import { withOwnDj } from './djs.ts';
import { errandFor } from './errands.ts';
import { isDraft, scheduleIn } from './schedule.ts';

/** The client waits meanwhile, and rules can answer instead. */
const MODEL_PATIENCE_MS = 8000;

/** Every way of starting a task passes this desk, so none is free, or beyond the limits. */
export function deskFor(site: Site, request: FastifyRequest, scope: Scope): Desk {
  const { engine } = site;
  const { db, config } = engine;
  const { caller } = request;
  const admitFiles = async (): Promise<void> => scope.business && checkStorage(db, config, scope.business);
  return {
    errandFor: (agent, message, metadata) =>
      errandFor({ engine, caller, scope, origin: originOf(site, request) }, agent, message, metadata),
    async admit() {
      await countAgainstLimit(db, caller, 'tasks', config.rateLimits);
      await admitFiles();
    },
    admitFiles,
    askModel: config.billing && scope.business?.balance === 0 ? undefined : modelFor(site, scope),
    resolve: async (agent, fields) => (makesAds(agent) ? withOwnDj(db, scope.owner, fields) : fields),
    termsFor(agent, { fields, files }, isRevision) {
      const input = (): Fields => agent.input.parse(fields);
      const charge = (): ChargeTerms =>
        makesAds(agent) && isDraft(fields)
          ? termsOf(config.tariff, 'draft', 1, 0)
          : termsOf(config.tariff, agent.name, Math.max(1, Math.ceil(agent.quantity?.(input()) || 1)), 1);
      return {
        charge: config.billing && scope.business ? charge() : undefined,
        // A revision may keep nearly everything, which only its work can tell.
        estimate: (!isRevision && agent.estimate?.(input(), config.prices, files)) || 0,
        schedule: makesAds(agent) ? scheduleIn(fields) : undefined,
      };
    },
  };
}

function modelFor({ engine, askModel }: Site, { owner }: Scope): AskAtOnce | undefined {
  if (!askModel) return undefined;
  return async (question) => {
    const billing = {
      signal: AbortSignal.timeout(MODEL_PATIENCE_MS),
      recordCost: costsOfOwner(engine, owner),
    };
    try {
      return question.answer.parse(await askModel(question, billing));
    } catch (error) {
      engine.log.warn({ reason: messageOf(error) }, 'the model did not route a message, so rules do');
      return undefined;
    }
  };
}
