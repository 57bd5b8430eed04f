import { z } from 'zod';
import { defineStep } from '../step.ts';
import { storedFile } from '../task.ts';
import { origin } from './origin.ts';

export const ASPECTS = ['16:9', '9:16', '1:1'] as const;
export type Aspect = (typeof ASPECTS)[number];

export const FRAME_SIZES: Readonly<Record<Aspect, { width: number; height: number }>> = {
  '16:9': { width: 1280, height: 720 },
  '9:16': { width: 720, height: 1280 },
  '1:1': { width: 720, height: 720 },
};
export const FRAME_RATE = 24;

export const hexColour = z.string().regex(/^#[\da-f]{6}$/i, 'must be a colour such as #ff2e88.');

/** What the offline provider needs to draw a card in place of a picture. Other providers ignore it. */
export const card = z.object({
  kind: z.enum(['title', 'lyric', 'character', 'setting']).default('lyric'),
  /** The large text, with its line breaks. Empty for a card that is only a picture. */
  text: z.string().max(400),
  /** Small text, such as the section or the artist. */
  label: z.string().max(120).optional(),
  /** From the darkest colour to the brightest. */
  palette: z.array(hexColour).max(6).optional(),
});
export type Card = z.infer<typeof card>;

const size = { width: z.number(), height: z.number() };

export const makeImage = defineStep({
  name: 'make-image',
  queue: 'picture',
  title: 'Drawing',
  input: z.object({
    prompt: z.string(),
    aspect: z.enum(ASPECTS),
    /** Pictures of the people and places that this one should show. */
    references: z.array(storedFile).max(4),
    card: card.optional(),
    seed: z.number(),
  }),
  output: z.object({ file: storedFile, ...size, ...origin }),
});

export const makeClip = defineStep({
  name: 'make-clip',
  queue: 'picture',
  title: 'Animating',
  input: z.object({
    prompt: z.string(),
    aspect: z.enum(ASPECTS),
    /** The first frame. */
    image: storedFile,
    /** A provider makes the shortest clip that it offers of at least this length. */
    seconds: z.number(),
    seed: z.number(),
  }),
  /** `seconds` is measured, and may fall short. */
  output: z.object({ file: storedFile, seconds: z.number(), ...size, ...origin }),
});

/** The visual agent's names for its reference pictures. */
export const IMAGE_FIELDS = ['image', 'image2', 'image3', 'image4'];
