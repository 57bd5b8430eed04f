import { readFile, writeFile } from 'node:fs/promises';
import type { Span } from '@backline/contracts';
import { decodeFloats, decodeOwnWav, encodeWav } from '@backline/media/wav';
import { conform, type Target } from './dsp/conform.ts';
import { type Clearance, mix, type Voice } from './dsp/mix.ts';

/** Mono `f32le` samples at the mix's rate, and their place in the slot. */
export interface VoiceTrack extends Span {
  file: string;
}

export interface MixOrder {
  seconds: number;
  sampleRate: number;
  main: VoiceTrack;
  legal: VoiceTrack | undefined;
  bedFile: string | undefined;
  target: Target;
  wavFile: string;
}

async function load({ file, ...span }: VoiceTrack): Promise<Voice> {
  const [samples = new Float32Array()] = decodeFloats(await readFile(file), 1);
  return { samples, ...span };
}

export default async function mixDown({
  seconds,
  sampleRate,
  main,
  legal,
  bedFile,
  target,
  wavFile,
}: MixOrder): Promise<Clearance> {
  const { audio, clearance } = mix({
    seconds,
    sampleRate,
    main: await load(main),
    legal: legal && (await load(legal)),
    bed: bedFile === undefined ? undefined : decodeOwnWav(await readFile(bedFile)).channels,
  });
  conform(audio, target);
  await writeFile(wavFile, encodeWav(audio));
  return clearance;
}
