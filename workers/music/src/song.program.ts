import { writeFile } from 'node:fs/promises';
import { encodeWav } from '@backline/media/wav';
import type { Score } from './composer/score.ts';
import { master } from './composer/sound/master.ts';
import { synthesise } from './composer/synthesise.ts';

interface SongOrder {
  score: Score;
  sampleRate: number;
  wavFile: string;
}

export default async function renderSong({ score, sampleRate, wavFile }: SongOrder): Promise<void> {
  const channels = await synthesise(score, sampleRate);
  master(channels, sampleRate);
  await writeFile(wavFile, encodeWav({ channels, sampleRate }));
}
