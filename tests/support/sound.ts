// Test signals, and FFmpeg as a plain converter. Nothing here is shared with the product.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import packaged from '@ffmpeg-installer/ffmpeg';
import { describe } from 'vitest';

const hasSystemFfmpeg = spawnSync('ffmpeg', ['-version']).status === 0;
if (process.env.CI && !hasSystemFfmpeg) throw new Error('CI must test the system FFmpeg too. Install it.');

/** Values of FFMPEG_PATH for every build that this machine has. */
export const FFMPEG_BUILDS = hasSystemFfmpeg ? ['packaged', 'ffmpeg'] : ['packaged'];

export function describeEachBuild(title, define) {
  for (const build of FFMPEG_BUILDS) describe(title.replace('%s', build), () => define(build));
}

export function convert(bytes, args, extension) {
  const folder = mkdtempSync(join(tmpdir(), 'backline-sound-'));
  try {
    writeFileSync(join(folder, 'in'), bytes);
    execFileSync(packaged.path, ['-v', 'error', '-i', 'in', ...args, `out.${extension}`], {
      cwd: folder,
      stdio: 'pipe',
    });
    return readFileSync(join(folder, `out.${extension}`));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function pcm(samples) {
  return Buffer.from(Int16Array.from(samples, (sample) => Math.round(sample * 32_767)).buffer);
}

export function wav(samples, rate) {
  const header = Buffer.from(
    '524946460000000057415645666d7420100000000100010000000000000000000200100064617461' + '00000000',
    'hex',
  );
  header.writeUInt32LE(36 + samples.length * 2, 4);
  header.writeUInt32LE(rate, 24);
  header.writeUInt32LE(rate * 2, 28);
  header.writeUInt32LE(samples.length * 2, 40);
  return Buffer.concat([header, pcm(samples)]);
}

export function tone(hertz, seconds, rate, level = 0.3) {
  return Float32Array.from(
    { length: Math.round(seconds * rate) },
    (_, i) => level * Math.sin((2 * Math.PI * hertz * i) / rate),
  );
}

export function noise(length, level) {
  let seed = 1;
  return Float32Array.from({ length }, () => {
    seed = (seed * 16_807) % 2_147_483_647;
    return level * (seed / 1_073_741_823 - 1);
  });
}

export function joined(...parts) {
  return Float32Array.from(parts.flatMap((part) => [...part]));
}

export const WORD_SECONDS = 0.28;
export const VOICE_HERTZ = 220;

/** Stands in for a voice: one buzz for each word, so that words can be counted in a finished ad. */
export function buzz(words, rate, { level = 0.3, lead = 0.4, pause = 0.5 } = {}) {
  const starts = [];
  let time = lead;
  for (const word of words.split(/\s+/)) {
    starts.push(time);
    time += WORD_SECONDS + (/[.!?]$/.test(word) ? pause : 0.1);
  }
  const samples = new Float32Array(Math.round((time + lead) * rate));
  const length = Math.round(WORD_SECONDS * rate);
  const word = Float32Array.from({ length }, (_, i) => {
    const phase = (2 * Math.PI * VOICE_HERTZ * i) / rate;
    const envelope = Math.min(1, i / (0.02 * rate), (length - i) / (0.02 * rate));
    return (
      level * envelope * (0.6 * Math.sin(phase) + 0.25 * Math.sin(3 * phase) + 0.15 * Math.sin(7 * phase))
    );
  });
  for (const start of starts) samples.set(word, Math.round(start * rate));
  return samples;
}

/** Copy of so many words, in sentences of six. */
export function wordsOf(count) {
  const stock = 'fresh bread baked daily for everyone'.split(' ');
  return Array.from({ length: count }, (_, i) => {
    const word = i % 6 === 0 ? 'Fresh' : stock[i % 6];
    return i % 6 === 5 || i === count - 1 ? `${word}.` : word;
  }).join(' ');
}
