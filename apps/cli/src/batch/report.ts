import { readdir } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { printResult, table } from '../terminal/output.ts';
import type { Plan, Row } from './plan.ts';
import { readReceipt } from './receipt.ts';

/** Prints what `--check` found: each ad as it was understood. */
export function printPlan(json: boolean | undefined, plan: Plan): void {
  const lines = plan.rows.flatMap(({ line, order, outcome }) =>
    order ? [[`Line ${line}`, outcome.result, order.title, settingsOf(order)]] : [],
  );
  const remarks = plan.rows.flatMap(({ line, outcome: { result, message } }) =>
    result === 'to make' && message ? message.split('\n').map((text) => `Line ${line}: ${text}`) : [],
  );
  printResult(
    json,
    toJson(plan),
    [table(lines), remarks.join('\n'), tally(plan.rows)].filter(Boolean).join('\n\n'),
  );
}

export function printOutcomes(json: boolean | undefined, plan: Plan, results: string, error?: string): void {
  printResult(json, { error, results, ...toJson(plan) }, `${tally(plan.rows)}\n${results}`);
}

/** A changed or removed row leaves its ad behind, which someone might put on air. */
export async function leftOverNotes(out: string, { rows }: Plan): Promise<string[]> {
  const current = new Set(rows.map(({ order }) => order && basename(order.folder)));
  const leftOver: string[] = [];
  for (const name of await readdir(out).catch(() => []))
    if (!current.has(name) && (await readReceipt(join(out, name)))) leftOver.push(name);
  if (leftOver.length === 0) return [];
  return [`No row now matches these earlier ads, which are left in place: ${leftOver.join(', ')}.`];
}

function toJson({ notes, rows }: Plan): object {
  return {
    notes,
    rows: rows.map(({ line, order, outcome: { files = [], ...outcome } }) => ({
      line,
      ...outcome,
      fields: order?.fields,
      inputFiles: order?.paths,
      folder: order?.folder,
      paths: order ? files.map((name) => join(order.folder, name)) : [],
    })),
  };
}

function settingsOf({ fields, paths }: NonNullable<Row['order']>): string {
  const { name, brief, copy, legal, ...settings } = fields;
  return [
    ...Object.entries(settings).map(([field, value]) => [
      field,
      typeof value === 'string' ? value : JSON.stringify(value),
    ]),
    ...Object.entries(paths).map(([field, path]) => [field, basename(path)]),
  ]
    .map((pair) => pair.join(': '))
    .join(', ');
}

function tally(rows: Row[]): string {
  const results = rows.map(({ outcome }) => outcome.result);
  const counts = [...new Set(results)].map(
    (result) => `${results.filter((other) => other === result).length} ${result}`,
  );
  return `${rows.length} ${rows.length === 1 ? 'row' : 'rows'}: ${counts.join(', ')}.`;
}
