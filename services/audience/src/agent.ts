import {
  answerArtifact,
  dataArtifact,
  defineAgent,
  lettersIn,
  MAX_PROFILES,
  sketchAudience,
  textField,
  wholeNumberField,
} from '@backline/contracts';
import { z } from 'zod';
import { describeAudience } from './answer.ts';

const GREETING = /^(?:hi|hello|hey|help|thanks|thank you)(?: there)?\W*$/i;

export const audienceInput = z.object({
  idea: textField(6000).optional().describe('The business: what it sells, and where'),
  count: wholeNumberField({ min: 1, max: MAX_PROFILES })
    .default(MAX_PROFILES)
    .describe('The most profiles to give'),
});

export const audienceAgent = defineAgent({
  name: 'audience',
  title: 'Backline audience',
  description:
    "Turns a business idea into one to three customer profiles, any of which can steer an ad's wording, tone, voice and music.",
  skills: [
    {
      id: 'profile-customers',
      tags: ['marketing', 'audience'],
      examples: ['a meal kit service for busy parents in Leeds'],
    },
  ],
  outputTypes: ['text/plain', 'text/markdown', 'application/json'],
  input: audienceInput,
  estimate: (_, prices) => prices.text,
  async run({ idea = '', count }, task) {
    if (lettersIn(idea) < 3 || GREETING.test(idea))
      await task.ask('idea', 'What is the business? Say what it sells, and where.');
    const { profiles, provider, model, warnings } = await task.step(sketchAudience, { idea, most: count });
    const answer = describeAudience(idea, profiles, warnings);
    return {
      summary: answer,
      artifacts: [
        answerArtifact(answer),
        dataArtifact('audience', "The profiles, which an ad's brief takes as audience", { profiles }),
        dataArtifact('report', 'The profiles, and who made them', {
          taskId: task.id,
          profiles,
          providers: { text: provider },
          models: { text: model },
          warnings,
        }),
      ],
    };
  },
});
