import { abbreviationReaders } from '../names/abbreviations.ts';
import { brandReaders } from '../names/brands.ts';
import { capitalReaders } from '../names/capitals.ts';
import { romanReaders } from '../names/roman.ts';
import { scheduleWordReaders } from '../names/schedules.ts';
import { shorthandReaders } from '../names/shorthand.ts';
import { symbolReaders } from '../names/symbols.ts';
import { identifierReaders, modelReaders } from './codes.ts';
import { dateReaders, dayListReaders } from './dates.ts';
import { measureReaders, rateReaders } from './measures.ts';
import { moneyReaders } from './money.ts';
import { countReaders, numberReaders } from './numbers.ts';
import { phoneReaders } from './phones.ts';
import { joinRanges } from './ranges.ts';
import { ratioReaders } from './ratios.ts';
import type { Reader } from './reader.ts';
import { slashReaders } from './slashes.ts';
import { streetNumberReaders, streetWordReaders } from './streets.ts';
import { timeReaders } from './times.ts';
import type { Placed } from './value.ts';
import { webReaders } from './web.ts';

/** From the most particular shape to the most general. The last takes any digits that are left. */
const FIGURES: readonly Reader[] = [
  ...webReaders,
  ...identifierReaders,
  ...phoneReaders,
  ...brandReaders,
  ...timeReaders,
  ...moneyReaders,
  ...dateReaders,
  ...streetNumberReaders,
  ...measureReaders,
  ...slashReaders,
  ...ratioReaders,
  ...dayListReaders,
  ...numberReaders,
  ...modelReaders,
  ...countReaders,
];

/** The last takes any symbols that are left. */
const NAMES: readonly Reader[] = [
  ...rateReaders,
  ...shorthandReaders,
  ...scheduleWordReaders,
  ...streetWordReaders,
  ...abbreviationReaders,
  ...romanReaders,
  ...capitalReaders,
  ...symbolReaders,
];

const CONTEXT_LENGTH = 80;

/** The values that hold digits, and web addresses, in reading order. */
export function findFigures(text: string, region: string): Placed[] {
  return joinRanges(scan(text, region, FIGURES, []), text);
}

/** Everything that is not said as it is written. What lies between is plain words and punctuation. */
export function findValues(text: string, region: string): Placed[] {
  return scan(text, region, NAMES, findFigures(text, region));
}

/** Each reader sees the whole text as it was written, and may take only what no earlier one has. */
function scan(text: string, region: string, readers: readonly Reader[], known: Placed[]): Placed[] {
  const owners = new Array<Placed | undefined>(text.length).fill(undefined);
  for (const value of known) owners.fill(value, value.start, value.end);

  for (const { find, read } of readers) {
    find.lastIndex = 0;
    for (let match = find.exec(text); match; match = find.exec(text)) {
      const [start, end] = [match.index, match.index + match[0].length];
      const owner = owners[start];
      // Nothing that starts inside a value can be taken, and a long one would be matched again from each character.
      if (owner) {
        find.lastIndex = owner.end;
        continue;
      }
      const near = Math.max(0, start - CONTEXT_LENGTH);
      const previous = owners.slice(near, start).findLast(Boolean);
      const value =
        end > start &&
        !owners.slice(start, end).some(Boolean) &&
        read(match, {
          before: text.slice(near, start),
          after: text.slice(end, end + CONTEXT_LENGTH),
          region,
          previous,
          gap: text.slice(previous?.end ?? near, start),
        });
      if (value) owners.fill({ ...value, text: match[0], start, end }, start, end);
      // Past a whole character, since a Unicode pattern would step back out of half of one.
      else find.lastIndex = start + ((text.codePointAt(start) ?? 0) > 0xffff ? 2 : 1);
    }
  }
  return [...new Set(owners)].filter((value) => value !== undefined);
}
