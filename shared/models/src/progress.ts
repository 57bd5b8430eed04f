import { type Model, sizeOf } from './model.ts';

const WIDTH = 20;

/** Such as `kokoro ████░░░░ 50% of 329 MB`. */
export function describeProgress(model: Model, share: number): string {
  const bar = '█'.repeat(Math.floor(WIDTH * share)).padEnd(WIDTH, '░');
  return `${model.name} ${bar} ${Math.floor(100 * share)}% of ${describeSize(model)}`;
}

export function describeSize(model: Model): string {
  return `${Math.ceil(sizeOf(model) / 1e6)} MB`;
}
