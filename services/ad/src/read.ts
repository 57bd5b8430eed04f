import type { Take } from '@backline/contracts';
import type { SpokenText, Wording } from '@backline/spoken';
import type { Script } from './written-script.ts';

interface Pacing {
  /** How many times as fast as its tone's pace it was asked to speak, and may be. */
  speed: number;
  maxSpeed: number;
  /** How long the read would last at its tone's pace. */
  seconds: number;
  readAt(speed: number): Promise<Read>;
}

export interface Read {
  take: Take;
  provider: string;
  model?: string;
  voice?: string;
  warnings: string[];
  unknownWords?: string[];
  /** These two are absent for the user's own recording. */
  wording?: Wording;
  spoken?: SpokenText;
  script?: Script;
  /** Delivered before, so that a revision may not rewrite it. */
  kept?: boolean;
  /** Only for a voice whose pace we set. */
  pacing?: Pacing;
}
