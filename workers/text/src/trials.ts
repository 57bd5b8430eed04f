import type { Config } from '@backline/config';
import type { Trial } from '@backline/providers';
import { z } from 'zod';
import { askModel, briefed, formatOf } from './ask-model.ts';

/** No free call shows that a model answers. The schema has bounds, as the real ones do. */
export function textTrials({ text }: Pick<Config, 'text'>): Trial[] {
  const answer = z.object({ words: z.array(z.string().max(20)).min(2).max(3) });
  const prompt = {
    name: 'greeting',
    answer,
    messages: briefed('List the words of the text.', { text: 'good morning' }),
  };
  return text.flatMap((provider) =>
    provider.name === 'offline'
      ? []
      : {
          work: 'text',
          provider: provider.name,
          async run(billing) {
            await askModel(provider, prompt, billing);
            return `${provider.model} answers, by ${formatOf(provider)}`;
          },
        },
  );
}
