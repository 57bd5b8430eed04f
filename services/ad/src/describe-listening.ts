import { markDoubts } from '@backline/brief/heard';
import type { Heard } from '@backline/contracts';
import { cutLabel } from './cut.ts';
import type { AdReport } from './report.ts';

/** The summary's lines on what the ad was heard to say, and on the words that most need a human ear. */
export function describeListening(report: AdReport): string[] {
  const outcomes = report.cuts?.map((cut) => ({ ...cut, place: ` in the ${cutLabel(cut.duration)}` })) ?? [
    { ...report, place: '' },
  ];
  const unknown = [...new Set(outcomes.flatMap(({ unknownWords }) => unknownWords))];
  return [
    ...outcomes.flatMap(({ heard, place }) => (heard ? describeHeard(heard, place) : [])),
    ...new Set(
      outcomes.flatMap(({ unheard, warnings }) => (unheard && !warnings.includes(unheard) ? [unheard] : [])),
    ),
    ...(unknown.length > 0
      ? [
          `Not in the voice's dictionary, so guessed: ${unknown.join(', ')}. If one is said wrongly, give its pronunciation.`,
        ]
      : []),
  ];
}

function describeHeard(heard: Heard, place: string): string[] {
  const marked = markDoubts(heard).map(({ text, expected }) => {
    if (expected === undefined) return text;
    return text ? `[${text}?]` : ` [not heard: ${expected}]`;
  });
  const figures = [...new Set(heard.figures.map(({ text, heard }) => `${heard ? '✓' : '✗'} ${text}`))];
  return [
    `Heard${place}: "${marked.join('').trim()}"`,
    ...(figures.length > 0 ? [`Figures${place}: ${figures.join(', ')}`] : []),
  ];
}
