// The entry of a child process that runs programs for `offload`, one at a time, until its parent lets go.
import { parse } from 'node:path';

export interface Request {
  /** The URL of a module whose default export does the work. */
  module: string;
  folder: string;
  order: unknown;
}

export type Reply = { result: unknown; residentBytes: number } | { failure: string };

async function answer({ module, folder, order }: Request): Promise<Reply> {
  try {
    process.chdir(folder);
    const program: { default(order: unknown): Promise<unknown> } = await import(module);
    const result = await program.default(order);
    // Windows cannot remove a folder that a process stands in.
    process.chdir(parse(folder).root);
    return { result, residentBytes: process.memoryUsage.rss() };
  } catch (error) {
    return { failure: error instanceof Error ? error.message : String(error) };
  }
}

process.on('disconnect', () => process.exit());
process.on('message', async (request: Request) => {
  // Audio lies outside the heap, where it presses no collection. This one costs the caller no time.
  process.send?.(await answer(request), () => globalThis.gc?.());
});
