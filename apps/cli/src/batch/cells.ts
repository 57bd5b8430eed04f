import { CellError } from './cell-error.ts';
import type { Kind } from './columns.ts';
import { type DateRule, readDate } from './dates.ts';

// With the words that spreadsheets in other languages save for TRUE and FALSE.
const YES =
  /^(yes|y|true|on|1|x|✓|✔|☑|ja|j|oui|s[iíì]|sim|tak|да|wahr|vrai|verdadero|verdadeiro|vero|waar|sant|sand|prawda|истина)$/i;
const NO =
  /^(no|n|false|off|0|☐|nein|non|n[aã]o|nee|nej|nei|nie|нет|falsch|faux|falso|onwaar|falskt?|fałsz|ложь)$/i;
/** What people and exports put where there is nothing to say. As legal text, it would be read on air. */
const NOTHING = /^(\p{Pd}*|n\/a|n\.a\.|null|nan|\\N)$/iu;
const FORMULA_ERROR = /^#(N\/A|NV|NAME\?|[A-Z/0]+!|#+)$|^Err:\d{3}$/;

export function isEmpty(cell: string): boolean {
  return NOTHING.test(cell);
}

/** Undoes what a spreadsheet did to a value. The agent's schema then has the last word on it. */
export function readCell(cell: string, kind: Kind, dates: DateRule): unknown {
  if (FORMULA_ERROR.test(cell)) throw new CellError(`holds the spreadsheet error ${cell}. Mend the cell.`);
  switch (kind) {
    case 'date':
      return readDate(cell, dates);
    case 'seconds':
      return readSeconds(cell);
    case 'flag':
      return readFlag(cell) ?? fail(`"${cell}" is neither yes nor no. Write one of those.`);
    case 'list':
      return cell
        .split(/[,;/|+&\n]| and |(?<=\ds?) (?=[:\d])/)
        .flatMap((item) => readSeconds(item.trim()) || []);
    case 'pairs':
      return readPairs(cell);
    default:
      return cell;
  }
}

export function readFlag(cell: string): boolean | undefined {
  return YES.test(cell) || (NO.test(cell) ? false : undefined);
}

/** Excel takes 0:30 for half past midnight, and saves `00:30:00` or `12:30:00 AM`. No ad is that long. */
function readSeconds(typed: string): string {
  const cell = typed.normalize('NFKC');
  if (/^\d([.,]\d+)?e\+?\d+$/i.test(cell)) return String(Number(cell.replace(',', '.')));
  const time = /^(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))?(\s?AM)?$/i.exec(cell);
  if (!time) return cell.replace(/\s?(sek(unden)?|seg(undos)?|secondes|secondi)\.?$/i, '');
  const [, clockHours, minutes, seconds = '00', isMorning] = time;
  const hours = Number(clockHours) % (isMorning ? 12 : 24);
  const isMisread = seconds === '00' && (hours > 0 || Number(minutes) > 1);
  return isMisread ? `${hours}:${minutes}` : `${hours}:${minutes}:${seconds}`;
}

function readPairs(cell: string): Record<string, string> {
  const pairs = cell.split(/[;\n]|,(?=[^,=]*=)/).filter((pair) => pair.trim());
  return Object.fromEntries(
    pairs.map((pair) => {
      const [, word, sound] = /^([^=]+)=(.+)$/.exec(pair) ?? fail('write it like Nguyen=Win; Zoë=Zoh-ee.');
      return [word?.trim(), sound?.trim()];
    }),
  );
}

function fail(problem: string): never {
  throw new CellError(problem);
}
