import { z } from 'zod';
import { spliceInsert, TICKS_PER_SECOND } from './splice-insert.ts';

export const cue = z
  .object({
    splice_command_type: z.literal('splice_insert').describe('The SCTE-35 command'),
    splice_event_id: z.string().describe('The name of this break, which is also the ID of the HLS tag'),
    duration_ms: z.int().describe("The ad's length in milliseconds"),
    avail_num: z.int().describe("The ad's place in the break"),
    avails_expected: z.int().describe('How many ads the break holds'),
    break_duration: z
      .object({
        auto_return: z.boolean().describe('Whether the programme resumes without a second cue'),
        duration: z.int().describe("The break's length in milliseconds"),
      })
      .describe('How the break ends'),
    event_id: z.int().describe('The 32-bit splice_event_id inside the binary cue'),
    base64: z.string().describe('The binary cue in base64: an immediate, out-of-network splice_insert'),
    hex: z.string().describe('The same bytes in hexadecimal, with no 0x'),
    hls_daterange: z.string().describe('The same cue as an EXT-X-DATERANGE line for an HLS playlist'),
  })
  .describe('An SCTE-35 cue for a break that holds one ad');
export type Cue = z.infer<typeof cue>;

interface AdBreak {
  id: string;
  /** From 0 to 2^32 - 1. */
  eventId: number;
  seconds: number;
  startsAt: Date;
}

/** The cue for a break that holds one ad, and ends by itself. */
export function cueFor({ id, eventId, seconds, startsAt }: AdBreak): Cue {
  const milliseconds = Math.round(seconds * 1000);
  const section = spliceInsert({
    eventId,
    breakDuration: { autoReturn: true, ticks: Math.round(seconds * TICKS_PER_SECOND) },
    availNum: 1,
    availsExpected: 1,
  });
  const hex = section.toString('hex').toUpperCase();
  const attributes = [
    `ID=${quoted(id)}`,
    `START-DATE=${quoted(startsAt.toISOString())}`,
    `PLANNED-DURATION=${(milliseconds / 1000).toFixed(3)}`,
    `SCTE35-OUT=0x${hex}`,
  ];
  return {
    splice_command_type: 'splice_insert',
    splice_event_id: id,
    duration_ms: milliseconds,
    avail_num: 1,
    avails_expected: 1,
    break_duration: { auto_return: true, duration: milliseconds },
    event_id: eventId,
    base64: section.toString('base64'),
    hex,
    hls_daterange: `#EXT-X-DATERANGE:${attributes.join(',')}`,
  };
}

/** HLS has no escapes, and forbids quotes and control characters in a string. */
function quoted(text: string): string {
  return `"${text.replace(/["%\p{Cc}]/gu, encodeURIComponent)}"`;
}
