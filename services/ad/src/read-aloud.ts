import {
  type castVoice,
  checkRead,
  type Line,
  retakeRead,
  type StepOutput,
  speak,
  type Take,
} from '@backline/contracts';
import { announceSentences, joinSpoken, type SpokenText, type Wording } from '@backline/spoken';
import type { AdTask, Brief } from './brief.ts';
import { mannerOf } from './dj.ts';
import { paceOf } from './pace.ts';
import type { Script } from './script.ts';

export type Cast = StepOutput<typeof castVoice>;

export interface Read {
  take: Take;
  provider: string;
  model?: string;
  voice?: string;
  warnings: string[];
  unknownWords?: string[];
  /** These two are absent for the user's own recording. */
  wording?: Wording;
  spoken?: SpokenText;
  script?: Script;
  /** Delivered before, so that a revision may not rewrite it. */
  kept?: boolean;
  /** Reads it again, so many times as fast. Only a voice whose pace we set can. */
  faster?(speed: number): Promise<Read>;
}

interface Reading {
  brief: Brief;
  cast: Cast;
  isLegal: boolean;
}

/** Has text read and listened to. What comes back is whole, or the task has failed. */
export async function readAloud(task: AdTask, display: string, reading: Reading, speed = 1): Promise<Read> {
  const { brief, cast, isLegal } = reading;
  const { casting, isPaced } = cast;
  const language = isLegal ? brief.legalLanguage : brief.language;
  const sentences = announceSentences(display, { language, pronunciations: brief.pronunciations });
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
      const title = `Reading ${subject}${speed > 1 ? ' faster' : ''}${which}`;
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
    warnings: [...cast.warnings, ...read.warnings],
    faster: isPaced ? (more) => readAloud(task, display, reading, more) : undefined,
  };
}
