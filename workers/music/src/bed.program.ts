import { writeFile } from 'node:fs/promises';
import type { Tone } from '@backline/contracts';
import { runProgram } from '@backline/media/program';
import { encodeWav } from '@backline/media/wav';
import { composeBed } from './composer/compose-bed.ts';
import { synthesise } from './composer/synthesise.ts';

export interface BedOrder {
  tone: Tone;
  seconds: number;
  seed: number;
  sampleRate: number;
  wavFile: string;
}

await runProgram(async ({ sampleRate, wavFile, ...brief }: BedOrder) => {
  const channels = await synthesise(composeBed(brief), sampleRate);
  await writeFile(wavFile, encodeWav({ channels, sampleRate }));
});
