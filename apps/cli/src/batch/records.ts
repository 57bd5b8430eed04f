import { CsvError, type Options, parse } from 'csv-parse/sync';

export interface SheetRecord {
  /** The line of the file on which it starts, from 1. */
  line: number;
  /** Trimmed. */
  cells: string[];
  /** Why the cells cannot be trusted, if they cannot. */
  problem?: string;
}

const NEWLINE = 0x0a;
/** Far more than a sheet may have ads. It bounds the rows that are parsed and then passed over, such as repeated headers. */
const MAX_RECORDS = 10_000;
const BLANK = /^[\s,;|]*$/;

/**
 * The records that hold anything, from text with LF line ends. Each is parsed by itself, so that a quote
 * that is never closed spoils one line, and does not swallow the rows below.
 */
export function* readRecords(text: Buffer, delimiter: string, name: string): Generator<SheetRecord> {
  for (let at = 0, line = 1, parsed = 0; at < text.length; ) {
    const lineEnd = text.indexOf(NEWLINE, at) + 1 || text.length;
    if (BLANK.test(text.toString('utf8', at, lineEnd).replace(/"\s*"/g, ''))) {
      at = lineEnd;
      line++;
      continue;
    }
    if (++parsed > MAX_RECORDS)
      throw new Error(`${name} has more than ${MAX_RECORDS} rows. Remove those that hold no ad.`);
    const { bytes, ...record } = firstRecord(text.subarray(at), lineEnd - at, delimiter);
    if (record.cells.some(Boolean)) yield { line, ...record };
    line += text.subarray(at, at + bytes).filter((byte) => byte === NEWLINE).length;
    at += bytes;
  }
}

type Parsed = Omit<SheetRecord, 'line'> & { bytes: number };

function firstRecord(rest: Buffer, lineBytes: number, delimiter: string): Parsed {
  const line = rest.subarray(0, lineBytes);
  let parsed = attempt(rest, { delimiter, trim: true });
  // A quote inside a cell, as in 12" pizza, is plain text.
  if (parsed instanceof CsvError && parsed.code === 'INVALID_OPENING_QUOTE')
    parsed = attempt(rest, { delimiter, trim: true, relax_quotes: true });
  // So are those of "Big" sale, but they may not reach past their line.
  if (parsed instanceof CsvError) parsed = attempt(line, { delimiter, ltrim: true, relax_quotes: true });
  if (!(parsed instanceof CsvError)) return parsed;
  return {
    cells: String(line).split(delimiter).map(tidy),
    bytes: lineBytes,
    problem:
      'A cell opens a quote (") and does not close it. Close it, or save the sheet from a spreadsheet.',
  };
}

function attempt(text: Buffer, options: Options): Parsed | CsvError {
  let bytes = text.length;
  try {
    const [cells = []] = parse(text, {
      ...options,
      record_delimiter: '\n',
      to: 1,
      on_record(record, context) {
        bytes = context.bytes;
        return record;
      },
    });
    return { cells: cells.map(tidy), bytes };
  } catch (error) {
    if (error instanceof CsvError) return error;
    throw error;
  }
}

/** Takes off what keeps a cell text in a spreadsheet: `="007"`, and the apostrophe of `'+1 555`. */
function tidy(cell: string): string {
  if (cell === '') return cell;
  return cell
    .replace(/[\u200B\u2060]/g, '')
    .trim()
    .replace(/^="([^"]*)"$/, '$1')
    .replace(/^'(?=[=+\-@]|\d[\d\s.,:/-]*$)/, '');
}
