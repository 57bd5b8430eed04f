import { LiveLine } from '../terminal/live-line.ts';
import type { Row } from './plan.ts';

const WIDTH = 20;

/** Prints a line for each row as it ends. On a terminal, a bar below them shows the rows under way. */
export class ProgressBar {
  readonly #running = new Set<Row>();
  readonly #line = new LiveLine(() => this.#bar());
  #done = 0;

  constructor(readonly total: number) {}

  begin(row: Row): void {
    this.#running.add(row);
    this.#line.start();
  }

  end(row: Row): void {
    this.#running.delete(row);
    this.#line.print(`[${++this.#done}/${this.total}] ${describeRow(row)}`);
  }

  stop(): void {
    this.#line.stop();
  }

  #bar(): string {
    const filled = '█'.repeat(Math.floor((WIDTH * this.#done) / this.total));
    const titles = [...this.#running].map(({ order }) => order?.title).join(', ');
    return `${filled.padEnd(WIDTH, '░')} ${this.#done}/${this.total} ${titles}`;
  }
}

export function describeRow({ line, order, outcome: { result, message } }: Row): string {
  const place = `Line ${line}${order ? `, ${order.title}` : ''}`;
  if (result === 'failed') return `✗ ${place}: ${message}`;
  const warnings = message.split('\n').filter((text) => /^(Warning|Note)\b/.test(text));
  return [`✓ ${place}: ${result}`, ...warnings].join('\n  ');
}
