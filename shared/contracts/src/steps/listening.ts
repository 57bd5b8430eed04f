import { z } from 'zod';
import { defineStep } from '../step.ts';
import { storedFile } from '../task.ts';
import { span, speak } from './speech.ts';

const figureKind = z.enum(['price', 'percent', 'phone', 'date', 'time', 'number']);

/** Each as it is written, with the place of its words in the spoken text. */
const figures = z.array(z.object({ kind: figureKind, text: z.string(), start: z.number(), end: z.number() }));

/** What one call to a voice was asked for, and what it gave: a sentence, or a whole passage. */
const line = z.object({ request: speak.input, figures, read: speak.output });
export type Line = z.infer<typeof line>;

const fault = z.object({
  /** Indices of the lines to ask for again. */
  lines: z.array(z.number()),
  /** A clause about the read, such as `it ends in the middle of a word`. */
  reason: z.string(),
  /** A figure or a "not" that was misheard, which may be the recogniser's mistake. Any other fault may not air. */
  isDoubt: z.boolean(),
});
export type ReadFault = z.infer<typeof fault>;

const checked = z.object({
  /** The lines as one. */
  read: speak.output,
  faults: z.array(fault),
  transcript: z.string().optional(),
});
export type CheckedRead = z.infer<typeof checked>;

// Listening calls no provider, so it stays off the speech queue, whose limits are the provider's.

export const checkRead = defineStep({
  name: 'check-read',
  queue: 'render',
  title: 'Listening to the read',
  input: z.object({ lines: z.array(line).min(1) }),
  output: checked,
});

/** Fails unless it gets a read that may air, so that a retry of the task asks the voice afresh. */
export const retakeRead = defineStep({
  name: 'retake-read',
  queue: 'speech',
  title: 'Asking for another take',
  input: z.object({ lines: z.array(line).min(1), checked }),
  output: speak.output,
});

const heard = z.object({
  text: z.string(),
  /** Null if there is no script to compare with. */
  wordErrorRate: z.number().nullable(),
  figures: z.array(z.object({ kind: figureKind, text: z.string(), heard: z.boolean(), heardAs: z.string() })),
  /** Stretches of `text` that differ from the script, by character, and the script's words for each. */
  doubts: z.array(span.extend({ expected: z.string() })),
});
export type Heard = z.infer<typeof heard>;

export const listenToAd = defineStep({
  name: 'listen-to-ad',
  queue: 'render',
  title: 'Listening to the finished ad',
  input: z.object({
    file: storedFile,
    reads: z.array(
      z.object({
        provider: z.string(),
        language: z.string(),
        isLegal: z.boolean(),
        /** Where its phrases lie in the ad. */
        phrases: z.array(span),
        /** Absent for the user's own recording. */
        script: z.object({ text: z.string(), figures }).optional(),
      }),
    ),
  }),
  output: z.object({
    heard: heard.nullable(),
    /** Why some or all of the ad was not listened to. */
    unheard: z.string().nullable(),
    warnings: z.array(z.string()),
  }),
});
