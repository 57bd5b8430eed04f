// A meter written from ITU-R BS.1770-4 for the tests. Mastering uses neither it nor its method: this one
// resamples to 48 kHz to use the published coefficients, and finds true peaks by resampling to 192 kHz.
import { PROFILES } from '@backline/contracts';
import { expect } from 'vitest';
import { convert } from './sound.ts';

const K_WEIGHTING = [
  { b: [1.53512485958697, -2.69169618940638, 1.19839281085285], a: [-1.69065929318241, 0.73248077421585] },
  { b: [1, -2, 1], a: [-1.99004745483398, 0.99007225036621] },
];

const decibels = (amplitude) => 20 * Math.log10(amplitude);

function floats(bytes, args) {
  return new Float32Array(new Uint8Array(convert(bytes, [...args, '-f', 'f32le'], 'raw')).buffer);
}

function channel(frames, index) {
  const samples = new Float32Array(frames.length / 2);
  for (let i = 0; i < samples.length; i++) samples[i] = frames[2 * i + index];
  return samples;
}

function peak(samples) {
  let highest = 0;
  for (let i = 0; i < samples.length; i++) highest = Math.max(highest, Math.abs(samples[i]));
  return decibels(highest);
}

function filter(x, { b: [b0, b1, b2], a: [a1, a2] }) {
  const y = new Float64Array(x.length);
  for (let n = 2; n < x.length; n++)
    y[n] = b0 * x[n] + b1 * x[n - 1] + b2 * x[n - 2] - a1 * y[n - 1] - a2 * y[n - 2];
  return y;
}

export function listen(bytes) {
  const header = convert(bytes, ['-t', '0.01'], 'wav');
  const native = floats(bytes, []);
  const at48k = floats(bytes, ['-af', 'aformat=flt,aresample=48000']);
  const [left, right] = [0, 1].map((index) => K_WEIGHTING.reduce(filter, channel(at48k, index)));
  const energy = new Float64Array(left.length + 1);
  for (let n = 0; n < left.length; n++) energy[n + 1] = energy[n] + left[n] ** 2 + right[n] ** 2;

  const lufs = (powers) =>
    -0.691 + 10 * Math.log10(powers.reduce((sum, power) => sum + power, 0) / powers.length);
  const windows = (size) =>
    Array.from(
      { length: Math.floor((left.length - size) / 4800) + 1 },
      (_, i) => (energy[i * 4800 + size] - energy[i * 4800]) / size,
    );
  const audible = windows(19_200).filter((power) => lufs([power]) > -70);
  const gate = lufs(audible) - 10;
  return {
    channels: header.readUInt16LE(22),
    sampleRate: header.readUInt32LE(24),
    samples: native.length / 2,
    integrated: lufs(audible.filter((power) => lufs([power]) > gate)),
    shortTerm: Math.max(...windows(144_000).map((power) => lufs([power]))),
    samplePeak: peak(native),
    truePeak: peak(floats(bytes, ['-af', 'aformat=flt,aresample=192000'])),
  };
}

export function expectToMeet(bytes, profileName, seconds) {
  const profile = PROFILES[profileName];
  const heard = listen(bytes);
  expect(heard).toMatchObject({
    channels: 2,
    sampleRate: profile.sampleRate,
    samples: Math.round(seconds * profile.sampleRate),
  });
  expect(Math.abs(heard.integrated - profile.integratedLufs)).toBeLessThanOrEqual(0.5);
  expect(heard.truePeak).toBeLessThanOrEqual(profile.maxTruePeakDbtp);
  expect(heard.samplePeak).toBeLessThanOrEqual(profile.maxSamplePeakDbfs ?? 0);
  expect(heard.shortTerm).toBeLessThanOrEqual(profile.maxShortTermLufs ?? 0);
  return heard;
}

export const RATE = 48_000;

export function mono(bytes) {
  return floats(bytes, ['-ac', '1', '-ar', String(RATE)]);
}

/** The stretches of sound in a file that has no music. */
export function bursts(bytes) {
  const samples = mono(bytes);
  const levels = Array.from({ length: Math.floor(samples.length / 240) }, (_, i) =>
    peak(samples.subarray(i * 240, (i + 1) * 240)),
  );
  const threshold = levels.toSorted((a, b) => b - a)[30] - 15;
  const found = [];
  levels.forEach((level, i) => {
    if (level < threshold) return;
    if (levels[i - 1] >= threshold) found.at(-1).end = (i + 1) / 200;
    else found.push({ start: i / 200, end: (i + 1) / 200 });
  });
  return found;
}

/** The level of one frequency within a stretch of `mono` samples, in dB. */
export function levelAt(samples, hertz, { start, end }) {
  const stretch = samples.subarray(Math.round(start * RATE), Math.round(end * RATE));
  // In windows of 50 ms, so that a frequency which is not exact, or restarts with each word, still adds up.
  const size = RATE / 20;
  const count = Math.floor(stretch.length / size);
  let power = 0;
  for (let window = 0; window < count; window++) {
    let [real, imaginary] = [0, 0];
    for (let i = 0; i < size; i++) {
      const value = stretch[window * size + i] * Math.sin((Math.PI * i) / size) ** 2;
      real += value * Math.cos((2 * Math.PI * hertz * i) / RATE);
      imaginary += value * Math.sin((2 * Math.PI * hertz * i) / RATE);
    }
    power += (real ** 2 + imaginary ** 2) / (size / 4) ** 2;
  }
  return 10 * Math.log10(power / count);
}
