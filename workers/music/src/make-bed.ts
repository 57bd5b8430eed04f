import { createHash } from 'node:crypto';
import { join } from 'node:path';
import type { Chain, MusicSettings } from '@backline/config';
import type { composeBed, StepContext, StepInput, StepOutput, Tone } from '@backline/contracts';
import { type Ffmpeg, offload } from '@backline/media';
import { withFallback } from '@backline/providers';
import type renderBed from './bed.program.ts';
import { type FittedMusic, fitMusic } from './fit-music.ts';
import { musicProvider, type RemoteMusic } from './providers/index.ts';
import { collectUsable } from './recordings.ts';
import { tunedTo } from './tuning.ts';

type Brief = StepInput<typeof composeBed>;

interface Bed {
  wav: Buffer | { path: string };
  warnings: string[];
}

/** Ordered beyond the slot, so that a quiet start or a short take does not force a loop. */
const SPARE_SECONDS = 3;

const STYLES: Record<Tone, string[]> = {
  friendly: ['warm acoustic pop', 'light percussion', 'mid-tempo'],
  energetic: ['upbeat dance pop', 'driving drums', 'bright synths'],
  professional: ['clean corporate', 'piano', 'steady pulse'],
  calm: ['gentle ambient', 'soft piano', 'slow'],
  urgent: ['tense electronic', 'pulsing bass', 'fast'],
  playful: ['bouncy', 'pizzicato strings', 'marimba'],
  luxurious: ['smooth lounge jazz', 'electric piano', 'unhurried'],
  dramatic: ['cinematic orchestral', 'low strings', 'big drums'],
};

export async function produceBed(
  providers: Chain<MusicSettings>,
  ffmpeg: Ffmpeg,
  brief: Brief,
  context: StepContext,
): Promise<StepOutput<typeof composeBed>> {
  const { wav, ...origin } = await withFallback(
    providers,
    context,
    (provider): Promise<Bed> =>
      provider.name === 'offline' ? offlineBed(brief, context) : boughtBed(provider, ffmpeg, brief, context),
  );
  return { file: await context.storeFile('bed.wav', 'audio/wav', wav), ...origin };
}

async function offlineBed({ seed, tags, ...brief }: Brief, context: StepContext): Promise<Bed> {
  const number = createHash('sha256').update(seed).digest().readUInt32LE();
  const order = { ...brief, seed: number, wavFile: 'bed.wav' };
  await offload<typeof renderBed>('bed', order, context, tunedTo(brief.sampleRate));
  return { wav: { path: join(context.scratch, order.wavFile) }, warnings: [] };
}

function boughtBed(
  provider: RemoteMusic,
  ffmpeg: Ffmpeg,
  brief: Brief,
  context: StepContext,
): Promise<FittedMusic> {
  const order = {
    title: 'Radio bed',
    tags: [
      brief.tone,
      ...(brief.tags?.length ? brief.tags : STYLES[brief.tone]),
      'background music for a voice-over',
      'no intro',
    ],
    lyrics: '',
    seconds: brief.seconds + SPARE_SECONDS,
  };
  return musicProvider(provider)(order, context, async (recordings) => {
    const fit = (bytes: Buffer): Promise<FittedMusic> => fitMusic(ffmpeg, bytes, brief, context);
    return (await collectUsable(provider.name, recordings, fit, 1)).results[0];
  });
}
