import { z } from 'backline';

export const feeling = z.object({ label: z.string(), score: z.int().min(1).max(10) });
export const reflection = z.object({
  sentiment: z.enum(['positive', 'negative', 'mixed', 'neutral']),
  themes: z.array(z.string()),
  analysis: z.string(),
});

/** What a message holds, whether a model or the rules read it. */
export const reading = z.object({
  reply: z.string(),
  feeling: feeling.nullable(),
  reflection: reflection.nullable(),
  showsCrisis: z.boolean(),
});
export type Reading = z.infer<typeof reading>;

const JOURNAL_WORDS = 15;

export function isLongEnoughForJournal(message: string): boolean {
  return message.split(/\s+/).length >= JOURNAL_WORDS;
}

export const INSTRUCTIONS = `You are a kind, plain-spoken wellbeing companion. You are not a therapist: never diagnose or prescribe.
Read "message", with this person's earlier "conversation" and "entries" as context.
reply: two to four sentences of plain text in their language. Do not say that anything was saved or deleted.
feeling: if they say how they feel, one word for it and a score from 1 (worst) to 10 (best); otherwise null.
reflection: if they reflect on their life, its sentiment, up to three themes and a sentence of analysis; otherwise null.
showsCrisis: true at any sign of suicide, self-harm, abuse or danger.`;
