import { z } from 'zod';
import { defineStep } from '../step.ts';
import { storedFile } from '../task.ts';
import { origin } from './origin.ts';

/** A paragraph, a heading or a list item. */
const flyerPassage = z.object({
  text: z.string(),
  page: z.number(),
  /** In points, as if the page were A4. */
  size: z.number(),
  /** Where it begins, from 0 at the top of the page to 1 at its foot. */
  top: z.number(),
  /** Whether it stands under the passage before it, as a price does under what it is the price of. */
  isUnder: z.boolean(),
  /** A row of a table, with each figure's column named. */
  isRow: z.boolean().optional(),
});
export type FlyerPassage = z.infer<typeof flyerPassage>;

const openedFlyer = z.object({
  pages: z.number(),
  /** The text layer, in reading order. */
  passages: z.array(flyerPassage),
  /** Pages that are pictures, each as an image, or as the whole PDF if it could not be made one. */
  pictured: z.array(z.object({ page: z.number(), file: storedFile })),
});
export type OpenedFlyer = z.infer<typeof openedFlyer>;

/** Calls no provider, so a bad file is refused before anything is paid for. */
export const openFlyer = defineStep({
  name: 'open-flyer',
  queue: 'text',
  title: 'Opening the flyer',
  input: z.object({ file: storedFile }),
  output: openedFlyer,
});

export const readFlyer = defineStep({
  name: 'read-flyer',
  queue: 'text',
  title: 'Reading the flyer',
  input: openedFlyer,
  output: z.object({
    /** Each is null if the flyer does not tell. */
    extracted: z.object({
      business: z.string().nullable(),
      headline: z.string().nullable(),
      offer: z.string().nullable(),
      copy: z.string().nullable(),
      legal: z.string().nullable(),
    }),
    /** Each sentence of the copy that has a footnote, with the sentences of the legal text that are that note. */
    footnotes: z.array(z.object({ offer: z.string(), note: z.string() })).optional(),
    /** How each page was read. */
    pages: z.array(z.enum(['text', 'vision', 'ocr', 'unread', 'blank'])),
    ...origin,
  }),
});
