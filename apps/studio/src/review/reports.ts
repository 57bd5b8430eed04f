import type { ComplianceNote, Sorting } from '@backline/brief/preview';
import type {
  Check,
  CustomerProfile,
  Fields,
  Heard,
  Measurement,
  Recommendation,
  Shelf,
  Tone,
} from '@backline/contracts';
import type { WorkDetail } from '@backline/gateway/bodies';
import type { Wording } from '@backline/spoken';
import type { TaskLog } from '../task/task-log.ts';

export interface ReviewProps {
  work: WorkDetail;
  log: TaskLog;
  /** Starts a revision with these changes, and goes to it. */
  revise(changes: Fields): Promise<void>;
}

// The built-in agents' reports, as the manual gives them and as far as the studio reads them.

export interface Stretch {
  start: number;
  end: number;
}

export interface Credits {
  providers: Record<string, string>;
  warnings: string[];
}

export interface AdOutcome {
  script: Wording;
  legal: Wording | null;
  measured: Measurement;
  files: Record<'mp3' | 'wav', { checks: Check[] }>;
  /** Older reports lack these five. */
  heard?: Heard | null;
  unheard?: string | null;
  unknownWords?: string[];
  notes?: ComplianceNote[];
  wordsPerMinute?: { main: number | null };
  tempo: { main: number; legal: number };
  timeline: { main: Stretch; legal: Stretch | null };
  warnings: string[];
  passed: boolean;
}

export interface BriefReport {
  tone: Tone;
  language: string;
  understood?: Sorting | null;
  draft?: boolean;
}

type DraftOutcome = Pick<AdOutcome, 'script' | 'legal' | 'warnings' | 'notes'> & { duration: number };

export interface DraftReport extends BriefReport, DraftOutcome {
  cuts: DraftOutcome[] | null;
}

export interface AdReport extends BriefReport, AdOutcome, Credits {
  profile: string;
  flyer?: { extracted: Fields } | null;
  cuts: Array<AdOutcome & { duration: number; mp3: string }> | null;
}

export interface SongReport extends Credits {
  title: string;
  lyrics: string;
  tags: string[];
  duration: number;
  tempo: number | null;
  sung: boolean;
  sections: Array<Stretch & { name: string }>;
}

export interface VideoReport extends Credits {
  checks: Check[];
  passed: boolean;
  estimate: { calls: number; dollars: number };
}

export interface AudienceReport extends Credits {
  profiles: CustomerProfile[];
}

export interface MoodReport extends Credits {
  mood: string;
  intensity: number;
  reasoning: string;
  direction: { tags: string[] };
  recommendations: Record<
    string,
    Omit<Shelf, 'items'> & { items: Array<Recommendation & { reason: string }> }
  >;
  help: string | null;
  attribution: string | null;
}
