import type { Dj, Tone } from '@backline/contracts';
import {
  announceSentences,
  countSpokenWords,
  guessedReadings,
  joinSpoken,
  type Wording,
} from '@backline/spoken';
import { type ComplianceNote, complianceNotes } from './compliance.ts';
import { estimateFit, type Fit, type Fitting, legalPace, wordBudget } from './estimate-fit.ts';
import { scriptByRules } from './script/by-rules.ts';
import { languagesOf } from './slot.ts';
import { directionsWarning } from './understand/sort-message.ts';

export type { ComplianceNote } from './compliance.ts';
export type { Fit, Fitting } from './estimate-fit.ts';
export { readBrief, type Sorting, sortingOf } from './understand/read-brief.ts';

// A draft by rules alone, with no server: for the studio's form and `batch --check`. A browser loads this, so it has no schemas.

export interface Previewed {
  business: string;
  copy: string;
  legal?: string;
  tone?: Tone;
  language?: string;
  pronunciations?: Record<string, string>;
  dj?: Dj;
  verbatim?: boolean;
  /** Whether sentences may be left out, as they may for cuts. */
  mayAbridge?: boolean;
  startDate?: string;
  endDate?: string;
}

export interface Preview {
  script: Wording;
  legal: Wording | null;
  fit: Fit;
  warnings: string[];
  notes: ComplianceNote[];
}

export function preview(ad: Previewed, slot: Omit<Fitting, 'tone'>): Preview {
  const { business, copy, legal = '', tone = 'friendly', pronunciations, dj, startDate, endDate } = ad;
  const fitting = { ...slot, tone };
  const { language, legalLanguage } = languagesOf(copy, legal, ad.language);
  const maxWords = wordBudget(countSpokenWords(legal, legalLanguage), fitting);
  const abridge = ad.mayAbridge ? { keep: [] } : undefined;
  const { script, warnings } =
    ad.verbatim || !business
      ? { script: copy, warnings: [] }
      : scriptByRules({ business, copy, language, dj, abridge, seconds: slot.seconds, maxWords });
  const [main, small] = [
    announceSentences(script, { language, pronunciations }),
    announceSentences(legal, { language: legalLanguage, pronunciations }),
  ];
  const fit = estimateFit(main, small, fitting);
  return {
    script: { display: script, spoken: joinSpoken(main).text },
    legal: legal ? { display: legal, spoken: joinSpoken(small).text } : null,
    fit,
    warnings: [
      ...directionsWarning(copy),
      ...warnings,
      ...guessedReadings(`${script}\n\n${legal}`, { language, pronunciations }),
    ],
    notes: complianceNotes({
      script,
      legal,
      language,
      legalWordsPerMinute: legalPace(fit, fitting),
      startDate,
      endDate,
    }),
  };
}
