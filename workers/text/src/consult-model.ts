import type { Config } from '@backline/config';
import {
  consultModel,
  type Fields,
  handleStep,
  type ModelQuestion,
  type StepHandler,
  TaskError,
  TransientError,
} from '@backline/contracts';
import { type Billing, describeProvider } from '@backline/providers';
import { z } from 'zod';
import { askModel, briefed } from './ask-model.ts';

/** No rules can answer a question that is an agent's own, so the agent is told why it has no answer. */
export function modelConsultant([provider]: Config['text'], limits: Config['limits']['text']): StepHandler {
  return handleStep(
    consultModel,
    async ({ instructions, material, schema }, context) => {
      const { lastAttempt, redact, markMakeshift } = context;
      if (provider.name === 'offline') return { status: 'no-model' as const };
      const answer = z.fromJSONSchema(schema) as z.ZodObject;
      const prompt = { name: 'answer', answer, messages: briefed(instructions, material), mayHoldCode: true };
      try {
        return { status: 'answered' as const, answer: await askModel(provider, prompt, context) };
      } catch (error) {
        if (!(error instanceof TaskError) || (error instanceof TransientError && !lastAttempt)) throw error;
        markMakeshift();
        return { status: 'failed' as const, reason: redact(error.message) };
      }
    },
    { variant: describeProvider(provider), limits },
  );
}

/** For a question that a request waits on, and so is asked once and outside any step. Undefined with no model. */
export function modelAsker({
  text: [provider],
}: Pick<Config, 'text'>):
  | ((question: ModelQuestion<z.ZodObject>, billing: Billing) => Promise<Fields>)
  | undefined {
  if (provider.name === 'offline') return undefined;
  return ({ instructions, material, answer }, billing) =>
    askModel(provider, { name: 'answer', answer, messages: briefed(instructions, material) }, billing);
}
