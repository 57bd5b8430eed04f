import type { AdInput } from '@backline/brief';
import type { AdTask, Brief } from './brief.ts';
import type { Slot, Tempo } from './fit.ts';
import type { Read } from './read.ts';
import type { Script } from './written-script.ts';

export interface Settings {
  maxTempo: Tempo;
  complianceNotes: boolean;
}

/** The ad at one length. */
export interface Job {
  input: AdInput;
  brief: Brief;
  slot: Slot;
  settings: Settings;
  recording: Read | undefined;
  /** The script that the client said yes to. */
  approved?: Script;
}

/** Steps that do not depend on the slot belong to the `whole` task, and its cuts share them. */
export type Tasks = Record<'whole' | 'cut', AdTask>;
