import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const ROUNDS = 7;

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

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? Number.NaN;
}

export function printFigure(name: string, value: number, unit: string, aim?: number): void {
  const verdict = aim === undefined ? '' : `aim ${aim}: ${value <= aim ? 'met' : 'MISSED'}`;
  console.log(
    `  ${name.padEnd(46)}${value.toFixed(value < 100 ? 2 : 0).padStart(7)} ${unit.padEnd(4)}${verdict}`.trimEnd(),
  );
}

export async function inTemporaryFolder(use: (folder: string) => Promise<void>): Promise<void> {
  const folder = await mkdtemp(join(tmpdir(), 'backline-bench-'));
  await use(folder).finally(() => rm(folder, { recursive: true, force: true }));
}
