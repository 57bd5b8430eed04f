import { EventEmitter, once } from 'node:events';
import type { Server } from 'node:http';
import { setTimeout } from 'node:timers/promises';

/** Counts a server's open requests, so that a command can keep its server up while others use it. */
export class Traffic {
  readonly #changes = new EventEmitter();
  #open = 0;
  #total = 0;

  constructor(server: Server) {
    server.on('request', (_, response) => {
      this.#open++;
      this.#total++;
      response.once('close', () => {
        if (--this.#open === 0) this.#changes.emit('idle');
      });
    });
  }

  get busy(): boolean {
    return this.#open > 0;
  }

  /** Resolves once no request has been open for the given time. */
  async quietFor(milliseconds: number, signal: AbortSignal): Promise<void> {
    for (let seen = -1; seen !== this.#total; ) {
      if (this.busy) await once(this.#changes, 'idle', { signal });
      seen = this.#total;
      await setTimeout(milliseconds, undefined, { signal });
    }
  }
}
