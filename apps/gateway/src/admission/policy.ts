import { checkStorage, costsOfOwner, countAgainstLimit, type Scope } from '@backline/accounts';
import { makesAds, withOwnDj } from '@backline/ads';
import { type AskAtOnce, messageOf } from '@backline/contracts';
import type { AdmissionPolicy } from '@backline/engine';
import type { FastifyRequest } from 'fastify';
import { type GatewayContext, originOf } from '../context.ts';
import { inlineAnswerFor } from './inline-skills.ts';
import { termsFor } from './terms.ts';

/** The client waits meanwhile, and rules can answer instead. */
const MODEL_PATIENCE_MS = 8000;

/** Every way of starting a task passes this policy, so none is free, or beyond the limits. */
export function admissionFor(
  context: GatewayContext,
  request: FastifyRequest,
  scope: Scope,
): AdmissionPolicy {
  const { engine } = context;
  const { db, config } = engine;
  const { caller } = request;
  const admitFiles = async (): Promise<void> => scope.business && checkStorage(db, config, scope.business);
  return {
    inlineAnswerFor: (agent, message, metadata) =>
      inlineAnswerFor(
        { engine, caller, scope, origin: originOf(context, request) },
        agent,
        message,
        metadata,
      ),
    async admit() {
      await countAgainstLimit(db, caller, 'tasks', config.rateLimits);
      await admitFiles();
    },
    admitFiles,
    askModel: config.billing && scope.business?.balance === 0 ? undefined : modelFor(context, scope),
    resolve: async (agent, fields) => (makesAds(agent) ? withOwnDj(db, scope.owner, fields) : fields),
    termsFor: (agent, input, isRevision) => termsFor(engine, scope, agent, input, isRevision),
  };
}

function modelFor({ engine, askModel }: GatewayContext, { owner }: Scope): AskAtOnce | undefined {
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
