import { writeFile } from 'node:fs/promises';
import { runProgram } from '@backline/media/program';
import { encodeWav } from '@backline/media/wav';
import type { Score } from './composer/score.ts';
import { master } from './composer/sound/master.ts';
import { synthesise } from './composer/synthesise.ts';

export interface SongOrder {
  score: Score;
  sampleRate: number;
  wavFile: string;
}

await runProgram(async ({ score, sampleRate, wavFile }: SongOrder) => {
  const channels = await synthesise(score, sampleRate);
  master(channels, sampleRate);
  await writeFile(wavFile, encodeWav({ channels, sampleRate }));
});
