import { writeFile } from 'node:fs/promises';
import type { Tone } from '@backline/contracts';
import { encodeWav } from '@backline/media/wav';
import { composeBed } from './composer/compose-bed.ts';
import { synthesise } from './composer/synthesise.ts';

interface BedOrder {
  tone: Tone;
  seconds: number;
  seed: number;
  sampleRate: number;
  wavFile: string;
}

export default async function renderBed({ sampleRate, wavFile, ...brief }: BedOrder): Promise<void> {
  const channels = await synthesise(composeBed(brief), sampleRate);
  await writeFile(wavFile, encodeWav({ channels, sampleRate }));
}
