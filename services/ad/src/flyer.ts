import { type AdInput, abridge, type Fitting, fold, wordBudget } from '@backline/brief';
import { openFlyer, readFlyer, TaskError } from '@backline/contracts';
import { countSpokenWords, findFacts, unsupportedFacts } from '@backline/spoken';
import type { AdTask, Brief } from './brief.ts';
import { FIELDS, type Flyer, type Reading } from './flyer-reading.ts';
import { deliveredFlyer } from './revision.ts';

export async function consultFlyer(task: AdTask, input: AdInput): Promise<Flyer | undefined> {
  const { flyer: file, read } = task.files;
  if (!file) return undefined;
  const reading = deliveredFlyer(task) ?? (await task.step(readFlyer, await task.step(openFlyer, { file })));

  const typed = { ...input, copy: read ?? input.copy };
  if (reading.pages.includes('unread') && reading.extracted.copy === null && typed.copy === undefined) {
    // The warnings say which pages were not read, and why.
    throw new TaskError(`flyer: ${reading.warnings.join(' ')} Or type the business and the copy.`);
  }
  const overridden = FIELDS.filter(
    (field) => typed[field] !== undefined && reading.extracted[field] !== null,
  );
  return { ...reading, overridden };
}

/** For legal text that is too long, which the user never typed. */
export function smallPrintRemedy({ flyer }: Brief): string {
  return flyer?.extracted.legal && !flyer.overridden.includes('legal')
    ? " It is the flyer's small print, which is never shortened. Set legal to what must be said on air."
    : '';
}

/** The footnotes that are still tied to their offers, as they are while both copy and legal text are the flyer's. */
function footnotesOf({ flyer, copy }: Brief): NonNullable<Reading['footnotes']> {
  return flyer?.overridden.some((field) => field !== 'business')
    ? []
    : (flyer?.footnotes ?? []).filter(({ offer }) => copy.includes(offer));
}

/** The brief without the offers that the slot has no room for beside their footnotes, and without those footnotes. */
export function withOffersThatFit(brief: Brief, fitting: Fitting): Brief {
  const { business, language, legal, abridge: { keep = [] } = {} } = brief;
  const footnotes = footnotesOf(brief);
  if (footnotes.length === 0) return brief;
  const maxWords =
    wordBudget(countSpokenWords(legal, brief.legalLanguage), fitting) - countSpokenWords(business, language);
  const kept = abridge({ copy: brief.copy, language, keep, maxWords }).copy;
  const dropped = footnotes.filter(({ offer }) => !kept.includes(offer));
  return {
    ...brief,
    copy: dropped.reduce((copy, { offer }) => copy.replace(offer, ''), brief.copy),
    legal: dropped.reduce((text, { note }) => text.replace(note, '').trim(), legal),
    abridge: { keep: keep.filter((text) => dropped.every(({ offer }) => offer !== text)) },
    warnings: [
      ...brief.warnings,
      ...dropped.map(
        ({ offer }) => `Left out with its footnote to fit ${fitting.seconds} seconds: "${offer}"`,
      ),
    ],
  };
}

/** The legal text for a script. A footnote goes with its offer, and a reworded offer is known by its figures. */
export function legalBeside(script: string, brief: Brief): string {
  const isSaid = (offer: string): boolean =>
    fold(script).includes(fold(offer)) ||
    findFacts(offer).length === 0 ||
    unsupportedFacts(offer, script).length < findFacts(offer).length;
  return footnotesOf(brief).reduce(
    (legal, { offer, note }) => (isSaid(offer) ? legal : legal.replace(note, '').trim()),
    brief.legal,
  );
}
