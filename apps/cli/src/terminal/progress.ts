import type { Update } from '@backline/client';
import { LiveLine } from './live-line.ts';
import { printNote } from './output.ts';

/** Shows a task's steps on standard error. On a terminal, those still running share one live line. */
export class Progress {
  readonly #running = new Map<string, { title: string; since: number; news?: string }>();
  readonly #line = new LiveLine(() => {
    const running = [...this.#running.values()];
    return running.find(({ news }) => news)?.news ?? running.map(({ title }) => title).join(', ');
  });

  show({ state, text, step }: Update): void {
    if (state !== 'working' || !text) return;
    const running = step && this.#running.get(step.id);
    if (step?.state === 'started') {
      this.#running.set(step.id, { title: step.title, since: Date.now() });
      if (this.#line.isShown) this.#line.start();
      else printNote(`… ${text}`);
    } else if (running && step?.state === 'waiting' && this.#line.isShown && /[█░]/.test(text)) {
      // A progress bar is redrawn in place.
      running.news = text.slice(step.title.length + 2);
    } else if (!step || step.state === 'retrying' || step.state === 'waiting') {
      this.#line.print(`  ${text}`);
    } else {
      const seconds = (Date.now() - (running?.since ?? Date.now())) / 1000;
      this.#running.delete(step.id);
      this.#line.print(`✓ ${step.title} (${step.state === 'reused' ? 'reused' : `${seconds.toFixed(1)} s`})`);
    }
  }

  /** Frees the line for other output, until the next step starts. */
  pause(): void {
    this.#line.stop();
  }
}
