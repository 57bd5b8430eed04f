import { decodeText, encodingOf } from '@backline/config';
import { isEmpty, readFlag } from './cells.ts';
import { type Field, type FieldFinder, isLaterHeading } from './columns.ts';
import { readRecords, type SheetRecord } from './records.ts';

export const MAX_SHEET_BYTES = 5_000_000;
const MAX_ROWS = 1000;
const MAX_COLUMNS = 200;
/** How many filled rows are searched for the header. */
const HEADER_WITHIN = 20;

const DELIMITERS = [',', ';', '\t', '|'];
/** Excel's way to declare the delimiter, on the first line. */
const DECLARATION = /^"?sep=([^\n])[",;\t ]*(?=\n)/i;

export interface Column {
  heading: string;
  /** Undefined for a column that is only carried into the results. */
  field: Field | undefined;
}

export interface Sheet {
  delimiter: string;
  columns: Column[];
  /** Each has one cell for each column. */
  rows: SheetRecord[];
  /** What the user should know about how it was read. */
  notes: string[];
}

/** One way to read a file as rows: a worksheet, or a CSV file split at one delimiter. */
export interface Table {
  delimiter: string;
  notes: string[];
  records(): Iterable<SheetRecord>;
}

export function csvTables(bytes: Buffer, name: string): Table[] {
  const decoded = decodeText(bytes, name, { softBreak: ' ' });
  const declared = DECLARATION.exec(decoded)?.[1];
  const text = Buffer.from(decoded.replace(DECLARATION, ''));
  const notes = codePageNotes(bytes, decoded);
  return (declared ? [declared] : DELIMITERS).map((delimiter) => ({
    delimiter,
    notes,
    records: () => readRecords(text, delimiter, name),
  }));
}

/** Finds the table of ads. Throws if there is none to use; a bad row only gets a `problem`. */
export function readSheet(tables: Table[], name: string, fieldOf: FieldFinder): Sheet {
  const found = findHeader(tables, fieldOf);
  if (!found) {
    throw new Error(
      `${name} has no header in its first ${HEADER_WITHIN} rows. Add a row that names the columns, such as: Business, Copy, Length.`,
    );
  }
  const { header, table } = found;
  const { delimiter } = table;
  const records: SheetRecord[] = [];
  const headerText = String(header.cells);
  for (const record of table.records()) {
    // Sheets that were joined, or printed in pages, repeat their header.
    if (record.line <= header.line || String(record.cells) === headerText) continue;
    if (records.push(record) > MAX_ROWS)
      throw new Error(`${name} has more than ${MAX_ROWS} rows. Split it into several sheets.`);
  }
  if (records.length === 0)
    throw new Error(`${name} has no rows below its header, on line ${header.line}. Add one for each ad.`);

  const used = new Set(
    [header, ...records].flatMap(({ cells }) => cells.flatMap((cell, at) => (cell ? at : []))),
  );
  const kept = [...header.cells.keys()].filter((at) => used.has(at));
  if (kept.length > MAX_COLUMNS)
    throw new Error(`${name} has more than ${MAX_COLUMNS} columns. Remove those that the ads do not need.`);
  const headings = header.cells.filter(Boolean);
  const columns = kept.map((at): Column => {
    const heading = header.cells[at]?.replace(/\s+/g, ' ') || `Column ${at + 1}`;
    const field = fieldOf(heading);
    // In a sheet made for the first release, "Len" may stand beside "Length", and "Draft" may hold "v2".
    const isTaken = headings.some((other) => !isLaterHeading(other) && fieldOf(other) === field);
    const isOther =
      field?.kind === 'flag' &&
      records.some(({ cells }) => !isEmpty(cells[at] ?? '') && readFlag(cells[at] ?? '') === undefined);
    return { heading, field: isLaterHeading(heading) && (isTaken || isOther) ? undefined : field };
  });
  checkColumns(columns, `${name}, line ${header.line}`);

  const rows = records.map(({ line, cells, problem }) => ({
    line,
    cells: kept.map((at) => cells[at] ?? ''),
    problem: problem ?? overflow(cells.slice(header.cells.length), delimiter),
  }));
  return {
    delimiter,
    columns,
    rows,
    notes: [...table.notes, ...unknownColumnNotes(columns)],
  };
}

function codePageNotes(bytes: Buffer, text: string): string[] {
  const sample = encodingOf(bytes) === 'windows-1252' && /\p{L}{0,20}\P{ASCII}\p{L}{0,20}/u.exec(text)?.[0];
  return sample
    ? [`The sheet is read as Windows-1252. If "${sample}" is not what you typed, save it as "CSV UTF-8".`]
    : [];
}

function unknownColumnNotes(columns: Column[]): string[] {
  const unknown = columns.filter(({ field }) => !field).map(({ heading }) => `"${heading}"`);
  return unknown.length > 0
    ? [`Not part of an ad, and only copied to the results: ${unknown.join(', ')}.`]
    : [];
}

/** The first of the rows that name the most fields, in whichever table has the most. */
function findHeader(
  tables: Table[],
  fieldOf: FieldFinder,
): { header: SheetRecord; table: Table } | undefined {
  let best: ReturnType<typeof findHeader>;
  let most = 0;
  for (const table of tables) {
    let seen = 0;
    for (const header of table.records()) {
      const known = new Set([...new Set(header.cells)].flatMap((cell) => fieldOf(cell) ?? [])).size;
      if (known > most) [best, most] = [{ header, table }, known];
      if (++seen === HEADER_WITHIN) break;
    }
  }
  return best;
}

function checkColumns(columns: Column[], place: string): void {
  const headings = new Map<string, string>();
  for (const { heading, field } of columns) {
    if (!field) continue;
    const other = headings.get(field.name);
    if (other !== undefined)
      throw new Error(`${place}: "${other}" and "${heading}" both give the ad's ${field.name}. Rename one.`);
    headings.set(field.name, heading);
  }
  const [missing] = missingFrom(new Set(headings.keys()));
  if (missing) {
    const seen = columns.map(({ heading }) => `"${heading}"`).join(', ');
    throw new Error(
      `${place}: no column gives the ${missing}. Name one "${missing}". The header has ${seen}.`,
    );
  }
}

/** What the agent would have to ask for, given only these fields and files. A flyer or a brief may supply both. */
export function missingFrom(given: ReadonlySet<string>): string[] {
  if (given.has('flyer') || given.has('brief')) return [];
  return [
    ...(given.has('business') ? [] : ['business']),
    ...(given.has('copy') || given.has('read') ? [] : ['copy']),
  ];
}

function overflow(extra: string[], delimiter: string): string | undefined {
  const stray = extra.find(Boolean);
  if (stray === undefined) return undefined;
  const separator = delimiter === '\t' ? 'tab' : `"${delimiter}"`;
  return `"${stray.slice(0, 40)}" lies past the last column. Put quotes round a cell that holds a ${separator}, or give its column a heading.`;
}
