import type { Update } from '@backline/gateway/client';
import { LiveLine } from './live-line.ts';
import { printNote } from './output.ts';

/** Shows a task's steps on standard error. On a terminal, those still running share one live line. */
export class Progress {
  readonly #running = new Map<string, { title: string; since: number }>();
  readonly #line = new LiveLine(() => [...this.#running.values()].map(({ title }) => title).join(', '));

  show({ state, text, step }: Update): void {
    if (state !== 'working' || !text) return;
    if (step?.state === 'started') {
      this.#running.set(step.id, { title: step.title, since: Date.now() });
      if (this.#line.isShown) this.#line.start();
      else printNote(`… ${text}`);
    } else if (!step || step.state === 'retrying' || step.state === 'waiting') {
      this.#line.print(`  ${text}`);
    } else {
      const seconds = (Date.now() - (this.#running.get(step.id)?.since ?? Date.now())) / 1000;
      this.#running.delete(step.id);
      this.#line.print(`✓ ${step.title} (${step.state === 'reused' ? 'reused' : `${seconds.toFixed(1)} s`})`);
    }
  }

  /** Frees the line for other output, until the next step starts. */
  pause(): void {
    this.#line.stop();
  }
}
