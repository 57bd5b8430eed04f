import {
  aspectField,
  flagField,
  lettersIn,
  optional,
  SONG_SECONDS,
  secondsField,
  songFields,
  type TaskContext,
  textField,
} from '@backline/contracts';
import { z } from 'zod';

const SCENES_RULE = 'must map scene numbers to new prompts, like {"7": "a red train in the snow"}.';
const COST_RULE = 'must be an amount in dollars, such as 2.50.';

const dollarsField = z.preprocess(
  (value) => (typeof value === 'string' ? Number(value.replace(/^\$/, '') || Number.NaN) : value),
  z.number(COST_RULE).min(0, COST_RULE),
);

export const videoInput = z.object({
  ...songFields,
  lyrics: textField(20_000)
    .optional()
    .describe('The lyrics, kept as typed. With your own song, they may be LRC'),
  duration: optional(secondsField(SONG_SECONDS)).describe(
    'The length in seconds: by default 60, or the whole of your own song',
  ),
  aspect: aspectField.default('16:9').describe('16:9, 9:16 or 1:1'),
  burnCaptions: flagField.default(false).describe('Burn the captions into the picture'),
  scenes: z
    .record(
      z.string().regex(/^[1-9]\d{0,2}$/),
      textField(2500).refine(
        (prompt) => !prompt || lettersIn(prompt) >= 5,
        'is too short. Describe the scene.',
      ),
      SCENES_RULE,
    )
    .default({})
    .describe('New prompts for scenes, by number'),
  // Empty text is refused here, or a script's unset variable would lift the limit.
  maxCost: dollarsField.optional().describe('Ask before going past this estimate, in dollars'),
  approve: flagField.default(false).describe('Show the storyboard and ask before filming'),
  approved: flagField.optional().describe('The answer to that question'),
  approvedSong: flagField.optional().describe('The answer, if the song and script alone are past maxCost'),
});

export type VideoInput = z.output<typeof videoInput>;
export type VideoTask = TaskContext<VideoInput>;
