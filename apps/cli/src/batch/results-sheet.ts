import { basename } from 'node:path';
import { fileProblem, isOutOfSpace } from '@backline/config';
import { InputError } from '@backline/contracts';
import { stringify } from 'csv-stringify/sync';
import { writeWholeFile } from '../files/whole-file.ts';
import type { Plan } from './plan.ts';

const HEADINGS = ['Line', 'Result', 'Message', 'Folder', 'Files', 'Task'];

/** With the full-width forms, which East Asian versions of Excel take for the same. */
const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;
/** Excel would take 007, 1E5, 3/4, 0:30 or a long id for a number or a date, and change it. */
const NUMBER_LIKE = /^[.,]?\d[\d\s.,:/-]*(e[+-]?\d+)?$/i;
const KEPT_AS_TYPED = /^(0|[1-9]\d{0,10}|\d{4}-\d\d-\d\d)$/;

/** Each row's outcome, and then its own cells. */
export function resultsSheet({ columns, rows, delimiter }: Plan): string {
  const records = [
    [...HEADINGS, ...columns.map(({ heading }) => heading)],
    ...rows.map(({ line, cells, order, outcome: { result, message, files, taskId = '' } }) => [
      String(line),
      result === 'to make' ? 'not made' : result,
      message,
      order && (files || result === 'duplicate') ? basename(order.folder) : '',
      files?.join(' ') ?? '',
      taskId,
      ...cells,
    ]),
  ];
  return stringify(
    records.map((record) => record.map(asText)),
    // Excel needs the mark to read UTF-8, and splits at semicolons only where it also saves them.
    { bom: true, delimiter: delimiter === ';' ? ';' : ',', record_delimiter: 'windows', quoted: true },
  );
}

export async function writeResults(path: string, plan: Plan): Promise<void> {
  try {
    await writeWholeFile(path, resultsSheet(plan));
  } catch (error) {
    const remedy = isOutOfSpace(error) ? 'Free some space' : 'Close it if it is open';
    throw InputError.of(
      'out',
      `cannot write ${path}, as ${fileProblem(error)}. ${remedy}, and run this again.`,
    );
  }
}

/** A leading apostrophe is the one mark of text that is not itself a formula. */
function asText(cell: string): string {
  return FORMULA.test(cell) || (NUMBER_LIKE.test(cell) && !KEPT_AS_TYPED.test(cell)) ? `'${cell}` : cell;
}
