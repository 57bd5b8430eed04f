import { createHash } from 'node:crypto';
import { basename, dirname, join } from 'node:path';
import { type Agent, InputError } from '@backline/contracts';
import { slug } from '../slug.ts';
import { readBounded, readMediaFile } from '../user-files.ts';
import { type Brief, briefOf } from './brief.ts';
import { fieldFinder } from './columns.ts';
import { dateRuleFor } from './date-rule.ts';
import type { DateOrder } from './dates.ts';
import { isWhole, type Receipt, readReceipt } from './receipt.ts';
import { type Column, MAX_SHEET_BYTES, readSheet } from './sheet.ts';

/** One ad to make. */
export interface Order extends Brief {
  title: string;
  /** Of the fields and the files' contents, and so the same wherever the row stands. */
  digest: string;
  folder: string;
  /** What an earlier run saved in that folder. */
  receipt: Receipt | undefined;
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
  const sheet = readSheet(await readBounded('sheet', path, MAX_SHEET_BYTES), path, fieldFinder(agent));
  const { columns, delimiter } = sheet;
  const dates = dateRuleFor(sheet, dateOrder);
  const reading = { input: agent.input, columns, dates, folder: dirname(path) };
  const fileDigests = new Map<string, string>();
  const firstLines = new Map<string, number>();

  async function digestOf({ fields, paths }: Brief): Promise<string> {
    const files: string[][] = [];
    for (const [name, file] of Object.entries(paths)) {
      const content = fileDigests.get(file) ?? sha256((await readMediaFile(name, file)).bytes);
      fileDigests.set(file, content);
      files.push([name, basename(file), content]);
    }
    return sha256(JSON.stringify([fields, files]));
  }

  async function planRow(line: number, cells: string[]): Promise<Pick<Row, 'order' | 'outcome'>> {
    const brief = briefOf(cells, reading);
    const digest = await digestOf(brief);
    const title = String(brief.fields.name ?? brief.fields.business ?? basename(brief.paths.flyer ?? ''));
    const folder = join(out, `${slug(title) || 'ad'}-${digest.slice(0, 10)}`);
    const order = { ...brief, title, digest, folder, receipt: await readReceipt(folder) };

    const first = firstLines.get(digest);
    if (first) return { order, outcome: { result: 'duplicate', message: `The same ad as line ${first}.` } };
    firstLines.set(digest, line);
    if (order.receipt && isWhole(folder, order.receipt))
      return { order, outcome: { result: 'already made', ...order.receipt } };
    return { order, outcome: { result: 'to make', message: '' } };
  }

  const rows: Row[] = [];
  for (const { line, cells, problem } of sheet.rows) {
    const planned = problem
      ? failed(problem)
      : await planRow(line, cells).catch((error: unknown) => failed(explain(error, columns)));
    rows.push({ line, cells, ...planned });
  }
  return { delimiter, columns, rows, notes: sheet.notes.concat(dates.note ?? []) };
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
