import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { VERSION } from '@backline/config';
import {
  type Check,
  type Measurement,
  MP3_KBPS,
  type masterAd,
  PROFILES,
  type StepContext,
  type StepInput,
  type StepOutput,
  TaskError,
} from '@backline/contracts';
import { type MasterLabel, withPlayoutChunks } from '@backline/delivery';
import { type Ffmpeg, offload } from '@backline/media';
import { type Aim, correctedAim, firstAim } from './aim.ts';
import { checksOf, clearanceChecks } from './checks.ts';
import { measure } from './measure.ts';
import type mixDown from './mix.program.ts';
import { setMp3Length } from './mp3-length.ts';
import { prepareTracks } from './prepare-tracks.ts';

type Order = StepInput<typeof masterAd>;

const WAV = 'ad.wav';
const MP3 = 'ad.mp3';
const MAX_ROUNDS = 4;

/** Mixes and masters an ad, then decodes and measures both files. A miss is corrected, or fails the step. */
export async function master(
  ffmpeg: Ffmpeg,
  order: Order,
  context: StepContext,
): Promise<StepOutput<typeof masterAd>> {
  const profile = PROFILES[order.profile];
  const run = { signal: context.signal, folder: context.scratch };
  const tracks = await prepareTracks(ffmpeg, order, context);

  const samples = Math.round(order.seconds * profile.sampleRate);

  let aim = firstAim(profile);
  for (let round = 1; ; round++) {
    const clearance = await offload<typeof mixDown>('mix', { ...tracks, target: aim, wavFile: WAV }, context);
    const [wav, mp3] = await Promise.all([
      measure(ffmpeg, WAV, run),
      ffmpeg
        .run(mp3Arguments(order, aim), run)
        .then(() => setMp3Length(join(context.scratch, MP3), samples))
        .then(() => measure(ffmpeg, MP3, run)),
    ]);
    const ofFile = (measured: Measurement): Check[] => [
      ...checksOf(measured, profile, order.seconds),
      ...clearanceChecks(clearance),
    ];
    const checks = { wav: ofFile(wav), mp3: ofFile(mp3) };
    const misses = Object.entries(checks).flatMap(([format, list]) =>
      list
        .filter(({ passed }) => !passed)
        .map((miss) => `${format} ${miss.name} is ${miss.measured}, not ${miss.required}`),
    );
    if (misses.length === 0) {
      const read = (name: string): Promise<Buffer> => readFile(join(context.scratch, name));
      // The chunks hold the measurement, so they come after it. They change no sample.
      const [mp3File, wavFile] = await Promise.all([
        read(MP3).then((bytes) => context.storeFile(MP3, 'audio/mpeg', bytes)),
        read(WAV).then((bytes) =>
          context.storeFile(WAV, 'audio/wav', withPlayoutChunks(bytes, labelOf(order, wav))),
        ),
      ]);
      return {
        mp3: { file: mp3File, measured: mp3, checks: checks.mp3 },
        wav: { file: wavFile, measured: wav, checks: checks.wav },
      };
    }
    if (round === MAX_ROUNDS) {
      throw new TaskError(
        `The ad misses the ${order.profile} profile: ${misses.join('; ')}. Try a cleaner recording or other music.`,
      );
    }
    aim = correctedAim(aim, profile, wav, mp3);
  }
}

function labelOf({ tags, startDate, endDate, main }: Order, measured: Measurement): MasterLabel {
  return {
    title: tags.title,
    client: tags.artist,
    startDate,
    endDate,
    producer: { name: 'Backline', version: VERSION },
    madeAt: new Date(),
    measured,
    voiceStart: main.start,
  };
}

/** To a file, never a pipe: only then can FFmpeg write the header that makes the length exact. */
function mp3Arguments({ tags, profile }: Order, { mp3GainDb }: Aim): string[] {
  const metadata = {
    ...tags,
    genre: 'Advertisement',
    comment: `Mastered by Backline to the ${profile} profile`,
  };
  return [
    ...['-i', WAV, '-af', `volume=${mp3GainDb.toFixed(2)}dB`, '-c:a', 'libmp3lame', '-b:a', `${MP3_KBPS}k`],
    ...Object.entries(metadata).flatMap(([name, value]) => ['-metadata', `${name}=${value}`]),
    // Playout systems and Windows read version 3 more reliably than 4.
    ...['-id3v2_version', '3', MP3],
  ];
}
