import { readFile, writeFile } from 'node:fs/promises';
import { runProgram } from '@backline/media/program';
import { viewAs } from '@backline/media/wav';
import { bandsOf } from './listening/bands.ts';
import { type Beats, findBeats } from './listening/beats.ts';
import { findChanges } from './listening/changes.ts';

export interface ListenOrder {
  /** Mono 32-bit floats at `LISTENING_RATE`. */
  samplesFile: string;
  /** Where to write what was `Heard`, as JSON. */
  reportFile: string;
}

export interface Heard extends Beats {
  changes: number[];
}

await runProgram(async ({ samplesFile, reportFile }: ListenOrder) => {
  const bands = bandsOf(viewAs(Float32Array, await readFile(samplesFile)));
  const { tempo, beats } = findBeats(bands);
  const heard: Heard = { tempo, beats, changes: findChanges(bands, beats) };
  await writeFile(reportFile, JSON.stringify(heard));
});
