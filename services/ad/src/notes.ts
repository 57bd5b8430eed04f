import { type ComplianceNote, complianceNotes } from '@backline/brief';
import type { Job } from './job.ts';

export function notesOn(
  { brief, settings }: Job,
  script: string,
  legal: string,
  legalWordsPerMinute: number | null,
): ComplianceNote[] {
  const { language, startDate, endDate } = brief;
  return settings.complianceNotes
    ? complianceNotes({ script, legal, language, legalWordsPerMinute, startDate, endDate })
    : [];
}

/** The summary's lines on what a person should look at. What holds for every cut is given once. */
export function describeRemarks(
  cuts: ReadonlyArray<{ label: string; warnings: string[]; notes: ComplianceNote[] }>,
): string[] {
  function lines(kind: string, of: (cut: (typeof cuts)[number]) => string[]): string[] {
    const isCommon = (text: string): boolean => cuts.every((cut) => of(cut).includes(text));
    const common = cuts.flatMap(of).filter(isCommon);
    const particular = cuts.flatMap((cut) =>
      of(cut).flatMap((text) => (isCommon(text) ? [] : `${cut.label}: ${text}`)),
    );
    return [...new Set([...common, ...particular])].map((text) => `${kind}: ${text}`);
  }
  return [
    ...lines('Warning', ({ warnings }) => warnings),
    ...lines('Note, not legal advice', ({ notes }) => notes.map(({ rule, text }) => `${text} (${rule})`)),
  ];
}
