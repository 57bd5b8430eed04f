import {
  type importSong,
  MAX_TRACK_SECONDS,
  type StepContext,
  type StepInput,
  type StepOutput,
  TaskError,
} from '@backline/contracts';
import { AUDIO_FORMATS, type Ffmpeg, NotAudioError } from '@backline/media';
import { decodeTrack, measureTrack, SHORTEST_TRACK_SECONDS, secondsOf } from './measure.ts';
import { asMp3 } from './mp3.ts';

/** A difference this small is an encoder's padding, and worth neither a cut nor a warning. */
const SAME_LENGTH_SECONDS = 0.1;

/** Checks, stores and measures a user's track. What is stored is always MP3, whatever it was called. */
export async function importUsersSong(
  ffmpeg: Ffmpeg,
  { file, seconds }: StepInput<typeof importSong>,
  context: StepContext,
): Promise<StepOutput<typeof importSong>> {
  function decode(audio: Buffer, subject: string): Promise<Float32Array> {
    return decodeTrack(ffmpeg, audio, context).catch((error: unknown) => {
      if (!(error instanceof NotAudioError)) throw error;
      throw new TaskError(
        `song: ${subject} cannot be used, as ${error.message}. Send ${SHORTEST_TRACK_SECONDS} to ${MAX_TRACK_SECONDS} s of music as ${AUDIO_FORMATS}.`,
      );
    });
  }

  if (seconds !== undefined && seconds < SHORTEST_TRACK_SECONDS) {
    throw new TaskError(
      `song: it cannot be cut to ${seconds} s. Ask for ${SHORTEST_TRACK_SECONDS} s or more.`,
    );
  }
  const bytes = await context.readFile(file);
  const original = await decode(bytes, file.name);
  const length = secondsOf(original);
  const excess = length - (seconds ?? length);
  const cutSeconds = excess > SAME_LENGTH_SECONDS ? seconds : undefined;
  const mp3 = await asMp3(ffmpeg, bytes, { cutSeconds }, context);
  const subject = cutSeconds === undefined ? file.name : `the first ${cutSeconds} s of ${file.name}`;
  const measured = await measureTrack(mp3 === bytes ? original : await decode(mp3, subject), {}, context);

  const warnings: string[] = [];
  if (excess < -SAME_LENGTH_SECONDS) {
    warnings.push(`The song is ${length.toFixed(1)} s long, less than the ${seconds} s asked for.`);
  }
  if (measured.tempo === null) warnings.push('No steady beat was found in the song.');
  return { track: { ...measured, file: await context.storeFile('song.mp3', 'audio/mpeg', mp3) }, warnings };
}
