import type { Heard, listenToAd, StepContext, StepInput, StepOutput } from '@backline/contracts';
import { decodeAudio, encodeWav, type Ffmpeg } from '@backline/media';
import { MAX_TAKE_SECONDS } from '../takes/make-take.ts';
import type { Listener } from './listener.ts';
import type { Verdict } from './transcribe.program.ts';

const RECOGNISER_RATE = 16_000;

/** Listens to the delivered file as a mono radio plays it. Its reads were checked before, so this only reports. */
export async function listenToMix(
  ffmpeg: Ffmpeg,
  listener: Listener,
  { file, reads }: StepInput<typeof listenToAd>,
  context: StepContext,
): Promise<StepOutput<typeof listenToAd>> {
  let decoded: Promise<Buffer> | undefined;
  async function decode(): Promise<Buffer> {
    const format = { sampleRate: RECOGNISER_RATE, channels: 1, maxSeconds: MAX_TAKE_SECONDS } as const;
    const channels = await decodeAudio(ffmpeg, await context.readFile(file), format, context);
    return encodeWav({ channels, sampleRate: RECOGNISER_RATE }, 0.7);
  }
  const wav = (): Promise<Buffer> => (decoded ??= decode());

  const verdicts: Verdict[] = [];
  const unheard = new Map<string, string>();
  const warnings = new Set<string>();
  for (const { script, isLegal, ...read } of reads) {
    const part = isLegal ? 'the legal text' : 'the main read';
    const verdict = await listener.hear(
      { ...read, script: script && { ...script, isLegal, stopsDead: false }, wav },
      context,
    );
    if ('unheard' in verdict) {
      unheard.set(part, verdict.unheard);
      if (verdict.isFailure) warnings.add(`Nothing listened to the ad. ${verdict.unheard}`);
      continue;
    }
    verdicts.push(verdict);
    if (!script && !verdict.text)
      warnings.add('No words were heard in your recording. Check that it is the right file.');
    for (const { kind, reason } of verdict.mismatches) {
      warnings.add(
        kind === 'doubt'
          ? `${reason}. Listen to it before the ad airs.`
          : `Listen to ${part} in the finished ad, where it was hard to make out: ${reason}.`,
      );
    }
  }
  const why = [...new Set(unheard.values())].join(' ');
  const [part] = verdicts.length > 0 ? unheard.keys() : ['the ad'];
  return {
    heard: verdicts.length > 0 ? summarise(verdicts) : null,
    unheard: why ? `Nothing listened to ${part}. ${why}` : null,
    warnings: [...warnings],
  };
}

function summarise(verdicts: readonly Verdict[]): Heard {
  let [text, words, errors] = ['', 0, 0];
  const doubts = verdicts.flatMap((verdict) => {
    const offset = text && verdict.text ? text.length + 1 : text.length;
    text = text.padEnd(offset) + verdict.text;
    words += verdict.words;
    errors += verdict.errors;
    return verdict.doubts.map((doubt) => ({
      ...doubt,
      start: doubt.start + offset,
      end: doubt.end + offset,
    }));
  });
  return {
    text,
    wordErrorRate: words > 0 ? Math.round((1000 * errors) / words) / 1000 : null,
    figures: verdicts.flatMap(({ figures }) => figures),
    doubts,
  };
}
