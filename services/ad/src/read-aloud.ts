import { PACE, paceOf } from '@backline/brief';
import { checkRead, type Line, retakeRead, speak } from '@backline/contracts';
import { countWords, joinSpoken } from '@backline/spoken';
import type { AdTask, Brief } from './brief.ts';
import type { Cast } from './cast.ts';
import { mannerOf } from './dj.ts';
import type { Read } from './read.ts';
import type { Worded } from './wording.ts';

interface Reading {
  brief: Brief;
  cast: Cast;
  isLegal: boolean;
  maxSpeed?: number;
}

/** Has text read and listened to. What comes back is whole, or the task has failed. */
export async function readAloud(task: AdTask, worded: Worded, reading: Reading, speed = 1): Promise<Read> {
  const { brief, cast, isLegal, maxSpeed = 1 } = reading;
  const { casting } = cast;
  const isPaced = cast.maxWordsPerMinute !== undefined;
  const { display, language, sentences } = worded;
  const spoken = joinSpoken(sentences);
  const subject = isLegal ? 'the legal text' : 'the script';

  // A paid voice reads better in one breath, and charges by the call or the letter either way.
  const parts = isPaced ? sentences.filter(({ text }) => /\p{L}/u.test(text)) : [spoken];
  const lines = await Promise.all(
    parts.map(async (part, index): Promise<Line> => {
      const request = {
        text: part.text,
        language,
        casting,
        delivery: isLegal ? ('legal' as const) : brief.tone,
        manner: isLegal || isPaced ? undefined : mannerOf(brief.dj),
        wordsPerMinute: isPaced ? Math.round(paceOf(part, brief.tone, isLegal) * speed) : undefined,
      };
      const which = parts.length > 1 ? `, sentence ${index + 1} of ${parts.length}` : '';
      const title = `Reading ${subject}${speed > 1 ? ' quickly' : ''}${which}`;
      return { request, figures: part.figures, read: await task.step(speak, request, title) };
    }),
  );
  const checked = await task.step(checkRead, { lines }, `Checking the read of ${subject}`);
  const [fault] = checked.faults;
  const read = fault
    ? await task.step(
        retakeRead,
        { lines, checked },
        `Reading ${subject} again, as ${fault.reason.slice(0, 80)}`,
      )
    : checked.read;
  return {
    ...read,
    wording: { display, spoken: spoken.text },
    spoken,
    warnings: [...worded.warnings, ...cast.warnings, ...read.warnings],
    pacing: isPaced
      ? {
          speed,
          maxSpeed,
          seconds: (60 * countWords(spoken.text)) / PACE[brief.tone],
          readAt: (other) => readAloud(task, worded, reading, other),
        }
      : undefined,
  };
}
