import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const ROUNDS = 7;

/** Most benchmarks time the work around the voice, which the models would hide. */
export const NO_MODELS = { BACKLINE_SPEECH: 'offline', BACKLINE_LISTEN: 'off' };

export const BRIEF = {
  name: 'Grand Opening',
  business: "Joe's Pizza",
  copy: 'Two large pies for $19.99, this weekend only. Call 555-0142 or visit joespizza.example.',
  legal: 'Offer ends 3/31. Limit one per customer.',
};

export async function secondsFor(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

export async function medianSecondsFor(work: () => Promise<unknown>): Promise<number> {
  const times: number[] = [];
  for (let round = 0; round < ROUNDS; round++) times.push(await secondsFor(work));
  return median(times);
}

export function percentile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length * share)] ?? Number.NaN;
}

export function median(values: number[]): number {
  return percentile(values, 0.5);
}

/** A plain `aim` is the most that the value may be. */
export function printFigure(
  name: string,
  value: number,
  unit: string,
  aim?: number | { least: number },
): void {
  const [wanted, isMet] =
    typeof aim === 'object' ? [`at least ${aim.least}`, value >= aim.least] : [aim, value <= (aim ?? 0)];
  const verdict = aim === undefined ? '' : `aim ${wanted}: ${isMet ? 'met' : 'MISSED'}`;
  console.log(
    `  ${name.padEnd(46)}${value.toFixed(value < 100 ? 2 : 0).padStart(7)} ${unit.padEnd(4)}${verdict}`.trimEnd(),
  );
}

export async function inTemporaryFolder(use: (folder: string) => Promise<void>): Promise<void> {
  const folder = await mkdtemp(join(tmpdir(), 'backline-bench-'));
  await use(folder).finally(() => rm(folder, { recursive: true, force: true }));
}
