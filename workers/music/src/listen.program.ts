import { readFile } from 'node:fs/promises';
import { viewAs } from '@backline/media/wav';
import { bandsOf } from './listening/bands.ts';
import { type Beats, findBeats } from './listening/beats.ts';
import { findChanges } from './listening/changes.ts';

interface Heard extends Beats {
  changes: number[];
}

/** @param samplesFile mono 32-bit floats at `LISTENING_RATE`. */
export default async function listen(samplesFile: string): Promise<Heard> {
  const bands = bandsOf(viewAs(Float32Array, await readFile(samplesFile)));
  const { tempo, beats } = findBeats(bands);
  return { tempo, beats, changes: findChanges(bands, beats) };
}
