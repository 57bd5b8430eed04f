import { z } from 'zod';
import { lineField } from './fields.ts';

function lines(most: number, length: number): z.ZodArray<z.ZodString> {
  return z.array(lineField(length), 'must be a list of text.').max(most, `may hold ${most} at most.`);
}

/** A presenter whose manner shapes an ad's script, and whose voice reads it unless the brief names another. */
export const dj = z.object({
  id: lineField(80).optional(),
  name: lineField(80).describe('What the DJ is called on air'),
  traits: lines(10, 60).default([]).describe('Words for the personality, such as dry or warm'),
  catchphrases: lines(10, 120).default([]).describe('Phrases that the DJ is known for'),
  style: lineField(300).optional().describe('How the DJ delivers a read'),
  voice: lineField(120).optional().describe('A name or id from `backline voices`'),
});
export type Dj = z.output<typeof dj>;

export const BUILT_IN_DJS: ReadonlyArray<Dj & { id: string }> = [];
