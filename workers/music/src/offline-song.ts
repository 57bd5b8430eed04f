import { createHash } from 'node:crypto';
import { resolve } from 'node:path';
import type { makeSong, StepContext, StepInput } from '@backline/contracts';
import { offload } from '@backline/media';
import { composeSong, type Song } from './composer/song/compose-song.ts';
import type renderSong from './song.program.ts';
import { tunedTo } from './tuning.ts';

const SAMPLE_RATE = 44_100;

export interface OfflineSong extends Omit<Song, 'score'> {
  /** An absolute path in the scratch folder: 16-bit stereo, exactly the asked length. */
  wavPath: string;
  tempo: number;
}

/** Makes an unsung song with no provider. The same words and length give the same recording. */
export async function composeOfflineSong(
  { title, tags, lyrics, seconds }: StepInput<typeof makeSong>,
  context: Pick<StepContext, 'scratch' | 'signal'>,
): Promise<OfflineSong> {
  const seed = createHash('sha256')
    .update(JSON.stringify([title, tags, lyrics]))
    .digest()
    .readUInt32LE();
  const { score, ...song } = composeSong({ tags, lyrics, seconds, seed });
  const wavPath = resolve(context.scratch, 'song.wav');
  await offload<typeof renderSong>(
    'song',
    { score, sampleRate: SAMPLE_RATE, wavFile: wavPath },
    context,
    tunedTo(SAMPLE_RATE),
  );
  return { wavPath, tempo: score.bpm, ...song };
}
