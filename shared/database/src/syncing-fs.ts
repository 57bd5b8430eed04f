import { fsyncSync, writeSync } from 'node:fs';
import { isSyncUnsupported } from '@backline/config';
import type { PGlite } from '@electric-sql/pglite';
import { NodeFS } from '@electric-sql/pglite/nodefs';

type ModuleOptions = Parameters<NodeFS['init']>[1];

/** The parts of Emscripten's NODEFS that its types leave out. */
interface HostFileSystem {
  stream_ops: { fsync?(stream: { nfd: number }): number };
  tryFSOperation(operation: () => void): void;
}

/** PGlite's file system takes `fsync` and does nothing. This one passes it on. */
export class SyncingFs extends NodeFS {
  /** Until then, a failure is the opener's to explain. */
  isOpen = false;

  override async init(database: PGlite, options: ModuleOptions): ReturnType<NodeFS['init']> {
    const { emscriptenOpts } = await super.init(database, options);
    const preRun: ModuleOptions['preRun'] = [
      ({ NODEFS }) => passSyncsOn(NODEFS as unknown as HostFileSystem),
      ...(emscriptenOpts.preRun ?? []),
    ];
    return { emscriptenOpts: { ...emscriptenOpts, preRun, onAbort: () => this.#exitIfOpen() } };
  }

  /** PostgreSQL aborts when it cannot write its log. PGlite would then repeat the query for ever, deaf to signals. */
  #exitIfOpen(): void {
    if (!this.isOpen) return;
    const message = `Error: The database in ${this.rootDir} has stopped, most likely because its disk is full or failing. What it had committed is safe. Check the disk, and start Backline again.\n`;
    try {
      writeSync(process.stderr.fd, message);
    } finally {
      process.exit(1);
    }
  }
}

function passSyncsOn(host: HostFileSystem): void {
  host.stream_ops.fsync = ({ nfd }) => {
    host.tryFSOperation(() => {
      try {
        fsyncSync(nfd);
      } catch (error) {
        if (!isSyncUnsupported(error)) throw error;
      }
    });
    return 0;
  };
}
