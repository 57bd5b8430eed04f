import { createHash } from 'node:crypto';
import { basename, dirname, join } from 'node:path';
import { type Agent, InputError } from '@backline/contracts';
import { slug } from '../files/slug.ts';
import { readBounded, readMediaFile } from '../files/user-files.ts';
import { type Brief, briefOf } from './brief.ts';
import { fieldFinder, isLaterHeading } from './columns.ts';
import { dateRuleFor } from './date-rule.ts';
import type { DateOrder } from './dates.ts';
import { isWhole, type Receipt, readReceipt } from './receipt.ts';
import { type Column, csvTables, MAX_SHEET_BYTES, readSheet } from './sheet.ts';
import { readWorkbook } from './workbook.ts';

/** One ad to make. */
export interface Order extends Brief {
  title: string;
  /** Of the fields and the files' contents, and so the same wherever the row stands. */
  digest: string;
  folder: string;
  /** What an earlier run saved in that folder. */
  receipt: Receipt | undefined;
  /** The same row as the first release read it, whose task the server may have. */
  former?: Order;
  /** The task that made this row's draft. */
  draftId?: string;
}

export interface Outcome {
  result: 'to make' | 'made' | 'already made' | 'downloaded' | 'duplicate' | 'failed';
  message: string;
  taskId?: string;
  /** Names in the order's folder. */
  files?: string[];
}

export interface Row {
  line: number;
  cells: string[];
  /** Undefined if the row cannot be read. */
  order?: Order;
  outcome: Outcome;
}

export interface Plan {
  delimiter: string;
  columns: Column[];
  rows: Row[];
  /** What the user should know about how the sheet was read. */
  notes: string[];
}

/** Reads a sheet, its files and what `out` already holds. It writes nothing, and needs no server. */
export async function planBatch(
  path: string,
  agent: Pick<Agent, 'input' | 'files'>,
  { out, dateOrder }: { out: string; dateOrder?: DateOrder },
): Promise<Plan> {
  const bytes = await readBounded('sheet', path, MAX_SHEET_BYTES);
  const sheet = readSheet(
    (await readWorkbook(bytes, path)) ?? csvTables(bytes, path),
    path,
    fieldFinder(agent),
  );
  const { columns, delimiter } = sheet;
  const dates = dateRuleFor(sheet, dateOrder);
  const reading = { input: agent.input, columns, dates, folder: dirname(path) };
  const fileDigests = new Map<string, string>();
  const firstLines = new Map<string, number>();
  const madeBefore: number[] = [];

  async function orderOf(brief: Brief): Promise<Order> {
    const files: string[][] = [];
    for (const [name, file] of Object.entries(brief.paths)) {
      const content = fileDigests.get(file) ?? sha256((await readMediaFile(name, file)).bytes);
      fileDigests.set(file, content);
      files.push([name, basename(file), content]);
    }
    // An answer goes on with the task that asked, and so is no part of the row's identity.
    const { approved, airUnsure, ...fields } = brief.fields;
    const digest = sha256(
      JSON.stringify([
        Object.fromEntries(Object.entries(fields).sort(([a], [b]) => (a < b ? -1 : 1))),
        files,
      ]),
    );
    const title = String(fields.name ?? fields.business ?? basename(brief.paths.flyer ?? ''));
    const folder = join(out, `${slug(title) || 'ad'}-${digest.slice(0, 10)}`);
    return { ...brief, title, digest, folder, receipt: await readReceipt(folder) };
  }

  /** The row as the first release read it, if that knew fewer of its cells and this one has not made it so. */
  async function formerOrder(cells: string[]): Promise<Order | undefined> {
    if (!columns.some(({ heading, field }, at) => field && cells[at] && isLaterHeading(heading)))
      return undefined;
    const known = columns.map((column) =>
      isLaterHeading(column.heading) ? { ...column, field: undefined } : column,
    );
    const order = await Promise.resolve()
      .then(() => orderOf(briefOf(cells, { ...reading, columns: known })))
      .catch(() => undefined);
    return order?.receipt?.format === undefined ? order : undefined;
  }

  async function readOrder(line: number, cells: string[]): Promise<Order> {
    const former = await formerOrder(cells);
    if (former?.receipt) {
      madeBefore.push(line);
      return former;
    }
    const brief = briefOf(cells, reading);
    const order = await orderOf(brief);
    const draft = brief.fields.draft
      ? undefined
      : await orderOf({ ...brief, fields: { ...brief.fields, draft: true } });
    return { ...order, former, draftId: draft?.receipt?.taskId };
  }

  async function planRow(line: number, cells: string[]): Promise<Pick<Row, 'order' | 'outcome'>> {
    const order = await readOrder(line, cells);
    const { digest, folder } = order;
    const first = firstLines.get(digest);
    if (first) return { order, outcome: { result: 'duplicate', message: `The same ad as line ${first}.` } };
    firstLines.set(digest, line);
    if (order.receipt && isWhole(folder, order.receipt)) {
      const { format, ...saved } = order.receipt;
      return { order, outcome: { result: 'already made', ...saved } };
    }
    return { order, outcome: { result: 'to make', message: '' } };
  }

  const rows: Row[] = [];
  for (const { line, cells, problem } of sheet.rows) {
    const planned = problem
      ? failed(problem)
      : await planRow(line, cells).catch((error: unknown) => failed(explain(error, columns)));
    rows.push({ line, cells, ...planned });
  }
  const later = columns.flatMap(({ heading, field }) =>
    field && isLaterHeading(heading) ? `"${heading}"` : [],
  );
  const kept = `An earlier Backline, which did not read ${later.join(' or ')}, made line ${madeBefore.join(', ')}. Those ads are kept. Give another --out to make them anew.`;
  return {
    delimiter,
    columns,
    rows,
    notes: sheet.notes.concat(dates.note ?? [], madeBefore.length > 0 ? kept : []),
  };
}

export function sha256(content: string | Buffer): string {
  return createHash('sha256').update(content).digest('hex');
}

function failed(message: string): Pick<Row, 'outcome'> {
  return { outcome: { result: 'failed', message } };
}

/** A row's problems, each under the heading that the user gave its column. */
function explain(error: unknown, columns: Column[]): string {
  if (!(error instanceof InputError)) throw error;
  return error.problems
    .map(({ field, problem }) => {
      const column = columns.find((candidate) => candidate.field?.name === field.split('.')[0]);
      return `${column?.heading ?? field}: ${problem}`;
    })
    .join(' ');
}
