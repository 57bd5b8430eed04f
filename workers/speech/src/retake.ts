import type { Chain } from '@backline/config';
import {
  type CheckedRead,
  type Line,
  type retakeRead,
  type StepContext,
  type StepInput,
  type StepOutput,
  TaskError,
} from '@backline/contracts';
import type { Ffmpeg } from '@backline/media';
import { withFallback } from '@backline/providers';
import { checkLines, nameOfRead } from './listening/check-read.ts';
import type { Listener } from './listening/listener.ts';
import type { SpeechProvider } from './providers/speech-provider.ts';
import { chainFrom, readWith } from './read-aloud.ts';

const MAX_RETAKES = 2;
/** The local voice says a thing the same way every time, unless its pace is a little different. */
const PACE_OF_RETAKES = [0.96, 1.04, 1];
const QUOTED_CHARACTERS = 400;

interface Tools {
  providers: Chain<SpeechProvider>;
  ffmpeg: Ffmpeg;
  listener: Listener;
}

/** Asks again for the lines at fault: twice at most, and only once for what is merely in doubt. */
export function retake(
  { providers, ffmpeg, listener }: Tools,
  order: StepInput<typeof retakeRead>,
  context: StepContext,
): Promise<StepOutput<typeof retakeRead>> {
  const reader = order.checked.read.provider;
  return withFallback(chainFrom(reader, providers), context, async (provider) => {
    // A fallback starts from nothing, in a voice of its own.
    const isFallback = provider.name !== reader;
    let { lines, checked } = order;
    // Noted, so that a provider's passing error does not start the count again.
    const counter = `takes:${provider.name}`;
    for (
      let takes = Number(context.notes[counter] ?? (isFallback ? -1 : 0)), isFirst = true;
      takes < MAX_RETAKES;
      takes++
    ) {
      const again = new Set(
        isFallback && isFirst ? lines.keys() : checked.faults.flatMap((fault) => fault.lines),
      );
      const wasInDoubt = mayAir(checked);
      const retaken = await Promise.all(
        lines.map(async (line, index): Promise<Line> => {
          if (!again.has(index)) return line;
          const { wordsPerMinute: pace, ...request } = line.request;
          const wordsPerMinute = pace && pace * (PACE_OF_RETAKES.at(takes) ?? 1);
          return { ...line, read: await readWith(provider, ffmpeg, { ...request, wordsPerMinute }, context) };
        }),
      ).catch((error: unknown) => {
        // A read that may air is not lost because a second opinion could not be had.
        if (wasInDoubt && error instanceof TaskError) return undefined;
        throw error;
      });
      if (!retaken) break;
      await context.note(counter, takes + 1);
      const another = await checkLines(retaken, listener, context);
      if (!wasInDoubt || (mayAir(another) && another.faults.length < checked.faults.length))
        [lines, checked] = [retaken, another];
      if (wasInDoubt || checked.faults.length === 0) break;
      isFirst = false;
    }
    if (mayAir(checked)) return checked.read;
    throw refusal(provider.name, lines, checked);
  });
}

function mayAir({ faults }: CheckedRead): boolean {
  return faults.every(({ isDoubt }) => isDoubt);
}

function refusal(provider: string, [line]: Line[], { faults, transcript }: CheckedRead): TaskError {
  const reasons = faults.flatMap(({ isDoubt, reason }) => (isDoubt ? [] : [reason])).slice(0, 3);
  const quoted =
    transcript && transcript.length > QUOTED_CHARACTERS
      ? `${transcript.slice(0, QUOTED_CHARACTERS)}…`
      : transcript;
  const heard = quoted === undefined ? '' : quoted ? ` Heard: "${quoted}"` : ' No words were heard.';
  return new TaskError(
    `${provider} was asked ${MAX_RETAKES + 1} times, and ${line ? nameOfRead(line) : 'the read'} still cannot air: ${reasons.join(', and ')}.${heard} Try again, choose another voice, or reword that part.`,
  );
}
