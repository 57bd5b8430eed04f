import { readdirSync, readFileSync } from 'node:fs';
import { fold } from '../src/sentence.ts';
import { candidatesIn } from '../src/understand/business.ts';
import { clausesOf } from '../src/understand/clauses.ts';
import { byItself, evidenceFor } from '../src/understand/evidence.ts';
import { layOut } from '../src/understand/layout.ts';
import { labelledBusiness, type Reader, requestedBusiness } from '../src/understand/read-brief.ts';
import { type Example, learn } from './learn.ts';

// Every example was written and labelled by a language model, and names no real business or person. In a file of
// briefs, "=== " and the business's name start each one, and ⟦ ⟧ enclose what is meant for the air.

export interface MarkedBrief {
  business: string;
  text: string;
  /** What is meant for the air, and what is not, in turn. The first is not. */
  stretches: string[];
}

function read(name: string): string {
  return readFileSync(new URL(name, import.meta.url), 'utf8').trim();
}

function markedBriefs(file: string): MarkedBrief[] {
  return file
    .split(/^=== /m)
    .slice(1)
    .map((entry) => {
      const [business = '', ...lines] = entry.trim().split('\n');
      const stretches = lines.join('\n').split(/[⟦⟧]/);
      return { business, text: stretches.join(''), stretches };
    });
}

/** Each file had a writer of its own. */
export function briefsByWriter(): MarkedBrief[][] {
  const names = readdirSync(new URL('.', import.meta.url)).filter((name) => name.startsWith('briefs-'));
  return names.sort().map((name) => markedBriefs(read(name)));
}

/** For texts that follow each other in a brief, the share of each that is meant for the air. */
export function sharesOnAir({ stretches }: MarkedBrief, texts: readonly string[]): number[] {
  const letters = stretches.map(fold);
  const [all, marks] = [
    letters.join(''),
    letters.flatMap(({ length }, at) => Array<number>(length).fill(at % 2)),
  ];
  let position = 0;
  return texts.map(fold).map((text) => {
    const start = all.includes(text, position) ? all.indexOf(text, position) : Math.max(0, all.indexOf(text));
    position = start + text.length;
    return marks.slice(start, position).reduce((sum, mark) => sum + mark / text.length, 0);
  });
}

export function isSameName(one: string, other: string): boolean {
  return fold(one.replace(/^the /i, '')) === fold(other.replace(/^the /i, ''));
}

export function train(briefs: readonly MarkedBrief[]): Reader {
  const lone = (name: string, isCopy: boolean): Example[] =>
    read(name)
      .split('\n')
      .map((clause) => ({ items: [byItself(clause)], labels: [isCopy] }));
  const clauses = briefs.flatMap((brief) =>
    layOut(brief.text).map((blocks) => {
      const found = clausesOf(blocks, brief.business);
      const shares = sharesOnAir(
        brief,
        found.map(({ text }) => text),
      );
      return { items: evidenceFor(found, brief.business), labels: shares.map((share) => share > 0.5) };
    }),
  );
  const names = briefs.flatMap(({ text, business }) =>
    labelledBusiness(layOut(text))
      ? []
      : candidatesIn(text, requestedBusiness(layOut(text))).map((one) => ({
          items: [one],
          labels: [isSameName(one.name, business)],
        })),
  );
  return {
    clauses: learn([...clauses, ...lone('on-air.txt', true), ...lone('off-air.txt', false)], 0.25),
    names: learn(names, 0.05),
  };
}
