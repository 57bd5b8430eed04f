import type { ComplianceNote, UnderstoodReport } from '@backline/brief';
import type { Check, Heard, Measurement, Placement, ProfileName, Span } from '@backline/contracts';
import type { Wording } from '@backline/spoken';
import type { AdTask, Brief } from './brief.ts';
import type { Cut } from './cut.ts';
import type { Tempo } from './fit.ts';
import type { Flyer } from './flyer-reading.ts';
import { wordsPerMinute } from './lay-out.ts';
import type { Read } from './read.ts';

/** What is reported of the ad at each length. */
type Outcome = {
  script: Wording;
  legal: Wording | null;
  measured: Measurement;
  files: Record<'mp3' | 'wav', { measured: Measurement; checks: Check[] }>;
  heard: Heard | null;
  unheard: string | null;
  unknownWords: string[];
  wordsPerMinute: Record<'main' | 'legal', number | null>;
  speed: number;
  tempo: Tempo;
  timeline: { main: Span; legal: Span | null };
  warnings: string[];
  notes: ComplianceNote[];
  passed: boolean;
};

/** The brief as it was understood. */
export type BriefReport = {
  taskId: string;
  revises: string | null;
  name: string;
  business: string;
  tone: string;
  language: string;
  profile: ProfileName;
  startDate: string | null;
  endDate: string | null;
  networkActive: boolean;
  dj: { id: string | null; name: string } | null;
  audience: string | null;
  understood: UnderstoodReport | null;
  flyer: (Omit<Flyer, 'warnings'> & { name: string }) | null;
};

/** `report.json`. docs/ads.md explains each field. */
export type AdReport = BriefReport &
  Outcome & {
    draft: false;
    providers: Record<'text' | 'speech' | 'legal' | 'music', string>;
    models: Partial<Record<'text' | 'speech' | 'legal', string>>;
    voice: string | null;
    cuts: Array<Outcome & { duration: number; mp3: string; wav: string }> | null;
  };

export function fileNameOf({ cuts }: Brief, { seconds }: Cut, format: 'mp3' | 'wav'): string {
  return cuts?.length ? `ad-${seconds}.${format}` : `ad.${format}`;
}

export function reportOnBrief(task: AdTask, brief: Brief): BriefReport {
  const { name, business, tone, language, profile, dj, understood } = brief;
  return {
    taskId: task.id,
    revises: task.revised?.id ?? null,
    name,
    business,
    tone,
    language,
    profile,
    startDate: brief.startDate ?? null,
    endDate: brief.endDate ?? null,
    networkActive: brief.networkActive ?? false,
    dj: dj ? { id: dj.id ?? null, name: dj.name } : null,
    audience: brief.audience?.label ?? null,
    understood,
    flyer: flyerReport(task, brief),
  };
}

/** @param cuts shortest first. The top level describes the last. */
export function reportOn(task: AdTask, brief: Brief, cuts: Cut[]): AdReport {
  const longest = cuts.reduce((_, cut) => cut);
  const { main, legal, bed } = longest;
  return {
    ...reportOnBrief(task, brief),
    draft: false,
    ...outcomeOf(brief, longest),
    providers: {
      text: main.script?.provider ?? 'none',
      speech: main.provider,
      legal: legal?.provider ?? 'none',
      music: bed?.provider ?? 'none',
    },
    models: { text: main.script?.model, speech: main.model, legal: legal?.model },
    voice: main.voice ?? legal?.voice ?? null,
    cuts: brief.cuts?.length
      ? cuts.map((cut) => ({
          duration: cut.seconds,
          mp3: fileNameOf(brief, cut, 'mp3'),
          wav: fileNameOf(brief, cut, 'wav'),
          ...outcomeOf(brief, cut),
        }))
      : null,
  };
}

function flyerReport({ files }: AdTask, { flyer }: Brief): AdReport['flyer'] {
  if (!files.flyer || !flyer) return null;
  const { extracted, footnotes, pages, provider, model, overridden } = flyer;
  return { name: files.flyer.name, extracted, footnotes, pages, provider, model, overridden };
}

function outcomeOf(brief: Brief, cut: Cut): Outcome {
  const { flyer, pronunciations } = brief;
  const { main, legal, bed, plan, mastered, listening, warnings, notes } = cut;
  const { mp3, wav } = mastered;
  const declared = [brief, flyer, main.script, main, legal, bed, listening].flatMap(
    (part) => part?.warnings ?? [],
  );
  return {
    script: main.wording ?? { display: '', spoken: '' },
    legal: legal?.wording ?? null,
    measured: mp3.measured,
    files: {
      mp3: { measured: mp3.measured, checks: mp3.checks },
      wav: { measured: wav.measured, checks: wav.checks },
    },
    heard: listening.heard,
    unheard: listening.unheard,
    unknownWords: unknownWordsOf([main, legal], Object.values(pronunciations ?? {})),
    wordsPerMinute: { main: wordsPerMinute(main, plan.main), legal: wordsPerMinute(legal, plan.legal) },
    speed: hundredths(main.pacing?.speed ?? 1),
    tempo: { main: plan.main.tempo, legal: plan.legal?.tempo ?? 1 },
    timeline: { main: spanOf(plan.main), legal: plan.legal ? spanOf(plan.legal) : null },
    warnings: [...new Set([...declared, ...warnings])],
    notes,
    passed: [...mp3.checks, ...wav.checks].every(({ passed }) => passed),
  };
}

function spanOf({ start, end }: Placement): Span {
  return { start: hundredths(start), end: hundredths(end) };
}

function hundredths(value: number): number {
  return Math.round(value * 100) / 100;
}

/** A respelling is in no dictionary either, but its sound is the user's choice and no guess. */
function unknownWordsOf(reads: Array<Read | undefined>, respellings: string[]): string[] {
  const chosen = new Set(respellings.flatMap((saying) => saying.match(/[\p{L}'’]+/gu) ?? []));
  const words = reads.flatMap((read) => read?.unknownWords ?? []).map((word) => word.replace(/['’]s$/, ''));
  return [...new Set(words)].filter((word) => !chosen.has(word) && !chosen.has(`${word}'s`));
}
