import { clearLine, cursorTo } from 'node:readline';
import { printable, printNote } from './output.ts';

const SPINNER = '⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏';
const FRAME_MS = 80;

/** The last line of standard error, redrawn behind a spinner. Only a terminal shows it. */
export class LiveLine {
  readonly isShown = process.stderr.isTTY;
  #timer: NodeJS.Timeout | undefined;

  constructor(readonly text: () => string) {}

  start(): void {
    if (this.isShown) this.#timer ??= setInterval(() => this.#draw(), FRAME_MS).unref();
  }

  stop(): void {
    clearInterval(this.#timer);
    this.#timer = undefined;
    this.#clear();
  }

  /** Prints a line that stays, above the live one. */
  print(line: string): void {
    this.#clear();
    printNote(line);
  }

  #draw(): void {
    this.#clear();
    const text = this.text();
    const frame = SPINNER[Math.floor(Date.now() / FRAME_MS) % SPINNER.length];
    if (text)
      process.stderr.write(printable(`${frame} ${text}`).slice(0, (process.stderr.columns || 80) - 1));
  }

  #clear(): void {
    if (!this.isShown) return;
    cursorTo(process.stderr, 0);
    clearLine(process.stderr, 0);
  }
}
