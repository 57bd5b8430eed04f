import { setTimeout } from 'node:timers/promises';
import { AgentClient, ConnectionLostError } from '@backline/client';
import type { Config } from '@backline/config';
import { printNote } from '../terminal/output.ts';
import { type Connection, connect } from './connect.ts';

const RETRY_MS = 300;
/** Enough for a server to restart. */
const PATIENCE_MS = 60_000;

/** A command's link to an agent, which outlasts the server: if that goes away, another is found or started. */
export class AgentLink {
  #connection: Connection | undefined;
  #everReached = false;

  constructor(
    readonly config: Config,
    readonly agent: string,
    readonly serverUrl: string | undefined,
    readonly signal: AbortSignal,
  ) {}

  /** Runs a call that is safe to repeat. It calls `reached` whenever it hears from the server. */
  async call<Result>(use: (client: AgentClient, reached: () => void) => Promise<Result>): Promise<Result> {
    let lostAt: number | undefined;
    const reached = (): void => {
      this.#everReached = true;
      lostAt = undefined;
    };
    for (;;) {
      this.#connection ??= await connect(this.config, this.serverUrl, this.signal);
      try {
        return await use(this.#clientOf(this.#connection), reached);
      } catch (error) {
        lostAt ??= Date.now();
        // A named server that never answered is a wrong address, which waiting does not mend.
        const hopeless =
          (this.#connection.isNamed && !this.#everReached) || Date.now() - lostAt > PATIENCE_MS;
        if (!(error instanceof ConnectionLostError) || hopeless || this.#connection.isOwn) throw error;
      }
      this.#connection = undefined;
      await setTimeout(RETRY_MS, undefined, { signal: this.signal });
    }
  }

  /** One attempt, on the server at hand. @returns whether the task is now canceled. */
  async cancel(taskId: string): Promise<boolean> {
    if (!this.#connection) return false;
    return this.#clientOf(this.#connection)
      .cancel(taskId, AbortSignal.timeout(5000))
      .then(
        () => true,
        () => false,
      );
  }

  async close(): Promise<void> {
    await this.#connection?.release(this.signal);
  }

  #clientOf({ url, key }: Connection): AgentClient {
    const path = `/agents/${this.agent}`;
    return new AgentClient(url.endsWith(path) ? url : url + path, { key, onPause: printNote });
  }
}
