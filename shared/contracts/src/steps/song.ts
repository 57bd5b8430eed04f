import { z } from 'zod';
import { defineStep } from '../step.ts';
import { storedFile } from '../task.ts';
import { origin } from './origin.ts';
import { span } from './speech.ts';

export const SONG_SECONDS = { min: 10, max: 360 };
/** A user's own track may be longer than any that a provider makes. */
export const MAX_TRACK_SECONDS = 600;

/** Such as "Intro", "Verse 1" or "Chorus". */
export const section = span.extend({ name: z.string() });
export type Section = z.infer<typeof section>;

export const timedLine = span.extend({ text: z.string() });
export type TimedLine = z.infer<typeof timedLine>;

/** A recording as decoded and measured. */
export const track = z.object({
  file: storedFile,
  seconds: z.number(),
  /** In beats a minute. Null, with no beats, for music that has no pulse. */
  tempo: z.number().nullable(),
  /** In seconds, ascending. */
  beats: z.array(z.number()),
  /** They cover the recording, with no gap or overlap. */
  sections: z.array(section),
  /** Null where the timing of the lyrics is not known. */
  lines: z.array(timedLine).nullable(),
});
export type Track = z.infer<typeof track>;

const words = { title: z.string(), tags: z.array(z.string()), lyrics: z.string() };

/** Supplies whichever of the title, tags and lyrics the input lacks, and returns the rest untouched. */
export const writeSong = defineStep({
  name: 'write-song',
  queue: 'text',
  title: 'Writing the song',
  input: z.object(words).partial().extend({ idea: z.string(), seconds: z.number() }),
  output: z.object({ ...words, ...origin }),
});

export const makeSong = defineStep({
  name: 'make-song',
  queue: 'music',
  title: 'Making the music',
  input: z.object({ ...words, seconds: z.number() }),
  output: z.object({
    /** Every take, as MP3, the one nearest to the asked length first. */
    takes: z.array(track).min(1),
    sung: z.boolean(),
    ...origin,
  }),
});

/** Checks and measures a recording from a user or another agent. `seconds` cuts it short, with a fade. */
export const importSong = defineStep({
  name: 'import-song',
  queue: 'music',
  title: 'Finding the beat',
  input: z.object({ file: storedFile, seconds: z.number().optional() }),
  output: z.object({ track, warnings: origin.warnings }),
});
