import type { ModelFile } from '../model.ts';

/** Somewhere that files may be had. Nothing that it gives is trusted until its hash is checked. */
export interface Source {
  /** For a sentence about its failure. */
  name: string;
  read(file: ModelFile): AsyncIterable<Uint8Array>;
}

export interface Transfer {
  /** The files that are still missing. */
  files: readonly ModelFile[];
  /** An empty folder, removed afterwards. */
  scratch: string;
  signal: AbortSignal;
  /** From 0 to 1. */
  onProgress(share: number): void;
}

/** A download that receives nothing for this long is given up. */
export const STALL_MS = 30_000;
export const STALLED = `nothing arrived for ${STALL_MS / 1000} s`;
