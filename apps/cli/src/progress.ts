import { clearLine, cursorTo } from 'node:readline';
import type { Update } from '@backline/gateway/client';
import { printable, printNote } from './output.ts';

const SPINNER = '⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏';

/** Shows a task's steps on standard error. On a terminal, those still running share one live line. */
export class Progress {
  readonly #running = new Map<string, { title: string; since: number }>();
  readonly #live = process.stderr.isTTY;
  #timer: NodeJS.Timeout | undefined;

  show({ state, text, step }: Update): void {
    if (state !== 'working' || !text) return;
    if (step?.state === 'started') {
      this.#running.set(step.id, { title: step.title, since: Date.now() });
      if (this.#live) this.#timer ??= setInterval(() => this.#draw(), 80).unref();
      else printNote(`… ${text}`);
    } else if (!step || step.state === 'retrying' || step.state === 'waiting') {
      this.#print(`  ${text}`);
    } else {
      const seconds = (Date.now() - (this.#running.get(step.id)?.since ?? Date.now())) / 1000;
      this.#running.delete(step.id);
      this.#print(`✓ ${step.title} (${step.state === 'reused' ? 'reused' : `${seconds.toFixed(1)} s`})`);
    }
  }

  /** Frees the line for other output, until the next step starts. */
  pause(): void {
    clearInterval(this.#timer);
    this.#timer = undefined;
    this.#clear();
  }

  #print(line: string): void {
    this.#clear();
    printNote(line);
  }

  #draw(): void {
    this.#clear();
    const titles = [...this.#running.values()].map(({ title }) => title).join(', ');
    const frame = SPINNER[Math.floor(Date.now() / 80) % SPINNER.length];
    if (titles)
      process.stderr.write(printable(`${frame} ${titles}`).slice(0, (process.stderr.columns || 80) - 1));
  }

  #clear(): void {
    if (!this.#live) return;
    cursorTo(process.stderr, 0);
    clearLine(process.stderr, 0);
  }
}
