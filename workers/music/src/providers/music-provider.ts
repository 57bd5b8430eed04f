import type { StepContext, TimedLine } from '@backline/contracts';
import type { Mark } from '../sections.ts';

export interface MusicOrder {
  title: string;
  tags: string[];
  /** Empty for an instrumental. */
  lyrics: string;
  seconds: number;
}

/** What a provider knows of the form of a recording. */
export interface Timing {
  marks?: Mark[];
  lines?: TimedLine[];
  warnings?: string[];
}

export interface Recording {
  download(): Promise<Buffer>;
  timing(): Promise<Timing>;
}

/**
 * Orders music at most once for a step, and hands the recordings to `collect`. If that fails for good,
 * they were of no use, and a retry of the task orders afresh.
 */
export type MusicProvider = <Result>(
  order: MusicOrder,
  context: StepContext,
  collect: (recordings: Recording[]) => Promise<Result>,
) => Promise<Result>;

export function isInstrumental({ lyrics }: MusicOrder): boolean {
  return lyrics.trim() === '';
}
