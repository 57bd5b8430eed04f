import { asText } from './markdown.ts';
import type { Exchange } from './memory.ts';

const WEEK_MS = 7 * 86_400_000;
const QUOTED_CHARACTERS = 200;

export function lastWeek(entries: Exchange[], now: string): Exchange[] {
  return entries.filter(({ at }) => Date.parse(now) - Date.parse(at) <= WEEK_MS);
}

export function weekText(week: Exchange[]): string {
  if (week.length === 0) return 'I have no entries of yours here from the last seven days.';
  const scores = week.flatMap(({ feeling }) => feeling?.score ?? []);
  const average = scores.reduce((sum, score) => sum + score, 0) / scores.length;
  const heading = `**Your last seven days**${scores.length > 0 ? `: ${average.toFixed(1)}/10 on average` : ''}`;
  return [heading, '', ...week.map(line)].join('\n');
}

function line({ at, text, feeling, reflection }: Exchange): string {
  const kinds = [
    feeling && `${feeling.label}, ${feeling.score}/10`,
    reflection && `journal (${[reflection.sentiment, ...reflection.themes].join(', ')})`,
  ];
  const letters = [...text];
  const quote =
    letters.slice(0, QUOTED_CHARACTERS).join('') + (letters.length > QUOTED_CHARACTERS ? '…' : '');
  return `- ${at.slice(0, 10)}: ${asText(`${kinds.filter(Boolean).join('; ')}: "${quote}"`)}`;
}
