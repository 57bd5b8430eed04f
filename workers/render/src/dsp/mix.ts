import type { Span } from '@backline/contracts';
import { toGain } from '@backline/media/levels';
import type { Audio, Channels } from '@backline/media/wav';
import { applyGains, BLOCKS_PER_SECOND } from './blocks.ts';
import { BLOCKS_PER_HOP, blockPowers, integratedLufs, MOMENTARY_HOPS, momentaryLufs } from './loudness.ts';
import { smooth } from './smooth.ts';
import { processVoice } from './voice-chain.ts';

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
/** How far the bed may swell above those levels while a voice speaks. */
const SWELL_LU = 3;
const SILENT_LUFS = -90;
const DUCK_SECONDS = 0.3;
const RECOVER_SECONDS = 0.5;
/** A centred voice is in both channels, which makes it this much louder than it measures alone. */
const CENTRE_LU = 3.01;
/** Below this, what follows the last word is padding. */
const AUDIBLE = toGain(-70);

/** By how many LU each voice is above the loudest 400 ms of the music under it. */
export type Clearance = Partial<Record<'main' | 'legal', number>>;

/** Sums the voices over the bed. The ducking follows the plan, so it is the same for every voice. */
export function mix({ seconds, sampleRate, main, legal, bed }: Tracks): {
  audio: Audio;
  clearance: Clearance;
} {
  const length = Math.round(seconds * sampleRate);
  const audio = { channels: bed ?? [new Float32Array(length), new Float32Array(length)], sampleRate };
  if (bed) duck(audio, main, legal);
  const music = bed && blockPowers(audio);
  const clearance: Clearance = {};
  for (const [name, voice] of [
    ['main', main],
    ['legal', legal],
  ] as const) {
    if (!voice) continue;
    const lufs = addVoice(audio, voice);
    const under = music
      ? Math.max(...momentaryLufs(music.subarray(...blocksOf(voice))))
      : Number.NEGATIVE_INFINITY;
    if (under > SILENT_LUFS) clearance[name] = lufs - under;
  }
  return { audio, clearance };
}

function blocksOf({ start, end }: Span): [number, number] {
  return [Math.round(start * BLOCKS_PER_SECOND), Math.round(end * BLOCKS_PER_SECOND)];
}

function gainTo(lufs: number, powers: Float64Array): number {
  const measured = integratedLufs(powers);
  return Number.isFinite(measured) ? toGain(lufs - measured) : 0;
}

function duck(bed: Audio, main: Span, legal: Span | undefined): void {
  function levelNear({ start, end }: Span, under: number, time: number): number {
    const away = Math.max(0, (start - time) / DUCK_SECONDS, (time - end) / RECOVER_SECONDS);
    return under + (BED_LU.alone - under) * Math.min(1, away);
  }
  // In a short gap before the legal text, music that swelled and sank again would only distract.
  const held = legal && legal.start - main.end < 2 ? { start: main.start, end: legal.start } : main;
  const powers = blockPowers(bed);
  const reference = gainTo(VOICE_LUFS, powers);
  const swells = holdSwells(
    powers.map((power) => power * reference ** 2),
    legal ? [held, legal] : [held],
  );
  const gains = swells.map((dip, block) => {
    const time = block / BLOCKS_PER_SECOND;
    const forLegal = legal ? levelNear(legal, BED_LU.underLegal, time) : BED_LU.alone;
    return reference * dip * toGain(Math.min(levelNear(held, BED_LU.underMain, time), forLegal));
  });
  applyGains(bed, gains);
}

/** The bed is set by its loudness as a whole, and a loud chorus or a stab under a voice would still cover it. */
function holdSwells(powers: Float64Array, voices: Span[]): Float64Array {
  const dips = new Float64Array(powers.length).fill(1);
  for (const [from, to] of voices.map(blocksOf)) {
    momentaryLufs(powers.subarray(from, to)).forEach((lufs, hop) => {
      const dip = toGain(VOICE_LUFS + SWELL_LU - lufs);
      const start = from + hop * BLOCKS_PER_HOP;
      const end = Math.min(start + MOMENTARY_HOPS * BLOCKS_PER_HOP, dips.length);
      for (let block = start; block < end; block++) dips[block] = Math.min(dips[block] ?? 1, dip);
    });
  }
  return smooth(dips, { attackSeconds: DUCK_SECONDS / 3, releaseSeconds: RECOVER_SECONDS });
}

/** @returns the voice's loudness in the mix. */
function addVoice({ channels, sampleRate }: Audio, { samples, start }: Voice): number {
  const powers = (): Float64Array => blockPowers({ channels: [samples], sampleRate });
  const toFullScale = gainTo(0, powers());
  if (toFullScale === 0) throw new Error('a voice is too quiet to measure');
  const length = samples.findLastIndex((sample) => Math.abs(sample) > AUDIBLE) + 1;
  processVoice(samples, sampleRate, 1 / toFullScale);
  const processed = powers();
  const gain = gainTo(VOICE_LUFS - CENTRE_LU, processed);
  const offset = Math.round(start * sampleRate);
  for (const channel of channels) {
    if (offset + length > channel.length) throw new Error('a voice runs past the end of the slot');
    for (let i = 0; i < length; i++)
      channel[offset + i] = (channel[offset + i] ?? 0) + (samples[i] ?? 0) * gain;
  }
  return integratedLufs(processed.map((power) => power * gain ** 2 * channels.length));
}
