import type { Span } from '@backline/contracts';
import { toGain } from '@backline/media/levels';
import type { Audio, Channels } from '@backline/media/wav';
import { applyGains, BLOCKS_PER_SECOND, blockCount } from './blocks.ts';
import { blockPowers, integratedLufs } from './loudness.ts';

export interface Voice extends Span {
  samples: Float32Array;
}

export interface Tracks {
  seconds: number;
  sampleRate: number;
  main: Voice;
  legal?: Voice;
  /** Stereo, and as long as the slot. It becomes the mix. */
  bed?: Channels;
}

/** Both voices are set to this, whatever level they were recorded at. Mastering moves the whole. */
const VOICE_LUFS = -20;
/** The bed's loudness against the voice's. */
const BED_LU = { alone: -5, underMain: -14, underLegal: -21 };
const DUCK_SECONDS = 0.3;
const RECOVER_SECONDS = 0.5;
/** A centred voice is in both channels, which makes it this much louder than it measures alone. */
const CENTRE_LU = 3.01;
/** Below this, what follows the last word is padding. */
const AUDIBLE = toGain(-70);

/** Sums the voices over the bed. The ducking follows the plan, so it is the same for every voice. */
export function mix({ seconds, sampleRate, main, legal, bed }: Tracks): Audio {
  const length = Math.round(seconds * sampleRate);
  const audio = { channels: bed ?? [new Float32Array(length), new Float32Array(length)], sampleRate };
  if (bed) duck(audio, main, legal);
  addVoice(audio, main);
  if (legal) addVoice(audio, legal);
  return audio;
}

function gainTo(lufs: number, audio: Audio): number {
  const measured = integratedLufs(blockPowers(audio));
  return Number.isFinite(measured) ? toGain(lufs - measured) : 0;
}

function duck(bed: Audio, main: Span, legal: Span | undefined): void {
  function levelNear({ start, end }: Span, under: number, time: number): number {
    const away = Math.max(0, (start - time) / DUCK_SECONDS, (time - end) / RECOVER_SECONDS);
    return under + (BED_LU.alone - under) * Math.min(1, away);
  }
  // In a short gap before the legal text, music that swelled and sank again would only distract.
  const held = legal && legal.start - main.end < 2 ? { start: main.start, end: legal.start } : main;
  const reference = gainTo(VOICE_LUFS, bed);
  const gains = Float64Array.from({ length: blockCount(bed) }, (_, block) => {
    const time = block / BLOCKS_PER_SECOND;
    const forLegal = legal ? levelNear(legal, BED_LU.underLegal, time) : BED_LU.alone;
    return reference * toGain(Math.min(levelNear(held, BED_LU.underMain, time), forLegal));
  });
  applyGains(bed, gains);
}

function addVoice({ channels, sampleRate }: Audio, { samples, start }: Voice): void {
  const gain = gainTo(VOICE_LUFS - CENTRE_LU, { channels: [samples], sampleRate });
  if (gain === 0) throw new Error('a voice is too quiet to measure');
  const offset = Math.round(start * sampleRate);
  const length = samples.findLastIndex((sample) => Math.abs(sample) > AUDIBLE) + 1;
  for (const channel of channels) {
    if (offset + length > channel.length) throw new Error('a voice runs past the end of the slot');
    for (let i = 0; i < length; i++)
      channel[offset + i] = (channel[offset + i] ?? 0) + (samples[i] ?? 0) * gain;
  }
}
