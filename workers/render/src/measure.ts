import type { Measurement } from '@backline/contracts';
import type { Ffmpeg } from '@backline/media';

// The log also repeats the file's tags, which are the user's text, so every pattern starts at a line's start.
const STEREO_STREAM = /^\s+Stream #0:0.*: Audio: .*, (\d+) Hz, (?:stereo|2 channels)/gm;
const INTEGRATED = /^\s+I:\s+(\S+) LUFS/gm;
const RANGE = /^\s+LRA:\s+(\S+) LU/gm;
const TRUE_PEAK = /^\s+Peak:\s+(\S+) dBFS/gm;
const MOMENTARY = /^\[Parsed_ebur128.* M:\s*(-?[\d.]+)/gm;
const SHORT_TERM = /^\[Parsed_ebur128.* S:\s*(-?[\d.]+)/gm;
const SAMPLES = /^\[Parsed_volumedetect.*\] n_samples: (\d+)/gm;
const SAMPLE_PEAK = /^\[Parsed_volumedetect.*\] max_volume: (\S+) dB/gm;

/** Decodes a finished stereo file and measures it with FFmpeg's meter, which played no part in making it. */
export async function measure(
  ffmpeg: Ffmpeg,
  file: string,
  options: { signal: AbortSignal; folder: string },
): Promise<Measurement> {
  // Two outputs, because older meters resample to 48 kHz, and the count of samples must be the file's own.
  const args = [
    ...['-i', file, '-map', '0:a', '-af', 'volumedetect', '-f', 'null', '-'],
    ...['-map', '0:a', '-af', 'ebur128=peak=true:framelog=info', '-f', 'null', '-'],
  ];
  const { stderr } = await ffmpeg.run(args, options, 'info');

  function figures(pattern: RegExp): [number, ...number[]] {
    const [first, ...rest] = [...stderr.matchAll(pattern)].map((match) => Number(match[1]));
    if (first === undefined) throw new Error(`FFmpeg's report on ${file} has no line like ${pattern.source}`);
    return [first, ...rest];
  }
  // Some versions print an empty summary first, when they set up the filter.
  const summary = (pattern: RegExp): number => figures(pattern).at(-1) ?? Number.NaN;

  const [sampleRate] = figures(STEREO_STREAM);
  const samples = summary(SAMPLES) / 2;
  return {
    durationSeconds: samples / sampleRate,
    samples,
    sampleRate,
    integratedLufs: summary(INTEGRATED),
    loudnessRangeLu: summary(RANGE),
    maxMomentaryLufs: Math.max(...figures(MOMENTARY)),
    maxShortTermLufs: Math.max(...figures(SHORT_TERM)),
    truePeakDbtp: summary(TRUE_PEAK),
    samplePeakDbfs: summary(SAMPLE_PEAK),
  };
}
