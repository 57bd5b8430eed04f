import { TONES, type Tone } from '@backline/contracts';
import { beforeAll, describe, expect, it } from 'vitest';
import { composeBed } from './compose-bed.ts';
import type { Stereo } from './sound/stereo.ts';
import { synthesise } from './synthesise.ts';

const RATE = 44_100;
const SECONDS = 8.25;

const beds = new Map<Tone, Stereo>();

beforeAll(async () => {
  for (const tone of TONES) beds.set(tone, await render(tone));
});

function render(tone: Tone, seed = 1): Promise<Stereo> {
  return synthesise(composeBed({ tone, seconds: SECONDS, seed }), RATE);
}

function bed(tone: Tone): Stereo {
  return beds.get(tone) ?? expect.unreachable();
}

function levelDb(channel: Float32Array, from = 0, seconds = SECONDS): number {
  const window = channel.subarray(Math.round(from * RATE), Math.round((from + seconds) * RATE));
  return 10 * Math.log10(window.reduce((sum, sample) => sum + sample ** 2, 0) / window.length);
}

/** Differencing tilts the spectrum upwards, so more survives of a bright sound. */
function brightnessDb(channel: Float32Array): number {
  return levelDb(channel.map((sample, frame) => sample - (channel[frame - 1] ?? 0))) - levelDb(channel);
}

/** How alike the attacks are to themselves `seconds` later. */
function pulseAt(channel: Float32Array, seconds: number): number {
  const hop = 0.01;
  const treble = channel.map((sample, frame) => sample - (channel[frame - 1] ?? 0));
  const levels = Array.from({ length: 650 }, (_, index) => levelDb(treble, index * hop, 2 * hop));
  const attacks = levels.map((level, index) => Math.max(0, level - (levels[index - 2] ?? level)));
  const lag = Math.round(seconds / hop);
  return attacks.reduce((sum, attack, index) => sum + attack * (attacks[index + lag] ?? 0), 0);
}

describe.each(TONES)('a %s bed', (tone) => {
  it('peaks at -3 dBFS', () => {
    const peaks = bed(tone).map((channel) =>
      channel.reduce((peak, sample) => Math.max(peak, Math.abs(sample))),
    );
    expect(20 * Math.log10(Math.max(...peaks))).toBeCloseTo(-3, 2);
  });

  it('sounds from the start until the final hit has rung', () => {
    const [left] = bed(tone);
    expect(levelDb(left, 0, 0.03)).toBeGreaterThan(-45);
    for (let time = 0; time < SECONDS - 1; time += 0.25) {
      expect(levelDb(left, time, 0.25), `at ${time} s`).toBeGreaterThan(-45);
    }
  });

  it('dies away to silence on the last sample', () => {
    for (const channel of bed(tone)) {
      expect(levelDb(channel, SECONDS - 0.02)).toBeLessThan(-70);
      expect(Math.abs(channel.at(-1) ?? 1)).toBe(0);
    }
  });

  it('pulses at the tempo of its score', () => {
    const beat = 60 / composeBed({ tone, seconds: SECONDS, seed: 1 }).bpm;
    const [left] = bed(tone);
    expect(pulseAt(left, 4 * beat)).toBeGreaterThan(1.5 * pulseAt(left, 3.87 * beat));
  });
});

it('makes the driving tones brighter than the gentle ones', () => {
  const brightness = (tones: Tone[]): number[] => tones.map((tone) => brightnessDb(bed(tone)[0]));
  expect(Math.min(...brightness(['energetic', 'urgent']))).toBeGreaterThan(
    Math.max(...brightness(['calm', 'luxurious'])) + 2,
  );
});

it.each([44_100, 48_000])('fills a fractional slot exactly at %d Hz', async (sampleRate) => {
  const audio = await synthesise(composeBed({ tone: 'playful', seconds: 6.3333, seed: 2 }), sampleRate);
  const frames = Math.round(6.3333 * sampleRate);
  expect(audio.map((channel) => channel.length)).toEqual([frames, frames]);
});

it('gives identical samples for the same brief and others for another seed', async () => {
  const bytes = (audio: Stereo): Buffer => Buffer.concat(audio.map(({ buffer }) => Buffer.from(buffer)));
  expect(bytes(await render('friendly')).equals(bytes(bed('friendly')))).toBe(true);
  expect(bytes(await render('friendly', 2)).equals(bytes(bed('friendly')))).toBe(false);
});
