import type { StepInput, writeSong } from '@backline/contracts';
import { z } from 'zod';
import { type Ask, briefed } from '../ask-model.ts';
import { linesThatFit, type Words } from './by-rules.ts';

const PIECES = {
  title: z.string().min(1).max(60),
  tags: z
    .array(z.string().min(1).max(50))
    .min(1)
    .max(8)
    .describe('Three to eight: genre first, then mood and instruments.'),
  lyrics: z
    .string()
    .min(1)
    .max(4500)
    .describe('Stanzas under tags such as [Verse 1] and [Chorus], one line to a line.'),
};

/** The model is asked only for what is missing, so it cannot change what the user gave. */
export async function songByModel(
  { idea, seconds, ...given }: StepInput<typeof writeSong>,
  ask: Ask,
): Promise<Words> {
  const missing = Object.entries(PIECES).filter(([name]) => given[name as keyof Words] === undefined);
  const written = await ask({
    name: 'song',
    answer: z.object(Object.fromEntries(missing)),
    messages: briefed(
      `You are a songwriter. Write the missing parts of a song of ${seconds} seconds, which has room for about ${linesThatFit(seconds)} lines. Write in the language of the idea. Name no real artist, and quote no existing song.`,
      { idea, ...given },
    ),
  });
  const { title, tags, lyrics } = z.object(PIECES).partial().parse(written);
  return {
    title: given.title ?? title ?? '',
    tags: given.tags ?? tags?.map((tag) => tag.toLowerCase()) ?? [],
    lyrics: given.lyrics ?? lyrics ?? '',
  };
}
