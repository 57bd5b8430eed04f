import type { Config } from '@backline/config';
import { consultModel, handleStep, type StepHandler, TaskError, TransientError } from '@backline/contracts';
import { describeProvider } from '@backline/providers';
import { z } from 'zod';
import { askModel, briefed } from './ask-model.ts';

/** No rules can answer a question that is an agent's own, so the agent is told why it has no answer. */
export function modelConsultant([provider]: Config['text'], limits: Config['limits']['text']): StepHandler {
  return handleStep(
    consultModel,
    async ({ instructions, material, schema }, { signal, lastAttempt, redact, markMakeshift }) => {
      if (provider.name === 'offline') return { status: 'no-model' as const };
      const answer = z.fromJSONSchema(schema) as z.ZodObject;
      const prompt = { name: 'answer', answer, messages: briefed(instructions, material) };
      try {
        return { status: 'answered' as const, answer: await askModel(provider, prompt, signal) };
      } catch (error) {
        if (!(error instanceof TaskError) || (error instanceof TransientError && !lastAttempt)) throw error;
        markMakeshift();
        return { status: 'failed' as const, reason: redact(error.message) };
      }
    },
    { variant: describeProvider(provider), limits },
  );
}
