import { realpath } from 'node:fs/promises';
import { join, parse, resolve } from 'node:path';
import { loadConfig } from '@backline/config';
import { InputError, messageOf } from '@backline/contracts';
import { Command, InvalidArgumentError, Option } from 'commander';
import { DATE_ORDERS, type DateOrder } from '../batch/dates.ts';
import { makeRows } from '../batch/make-rows.ts';
import { planBatch } from '../batch/plan.ts';
import { describeRow } from '../batch/progress-bar.ts';
import { leftOverNotes, printOutcomes, printPlan } from '../batch/report.ts';
import { writeResults } from '../batch/results-sheet.ts';
import { AgentLink } from '../connection/agent-link.ts';
import { checkWritable } from '../files/save-results.ts';
import { slug } from '../files/slug.ts';
import { interruption } from '../terminal/interrupt.ts';
import { printNote } from '../terminal/output.ts';
import { type MakeOptions, serverOption } from './common/make.ts';

interface BatchOptions extends MakeOptions {
  check?: boolean;
  concurrency: number;
  dateOrder?: DateOrder;
}

const RESULTS = 'results.csv';
const MAX_CONCURRENCY = 16;

export function batchCommand(): Command {
  return new Command('batch')
    .description('Make an ad for each row of a sheet; a second run makes only what is missing')
    .argument('<sheet>', 'A CSV or .xlsx file with columns such as Business, Copy, Length and Start date')
    .option('--check', 'Only read the sheet, estimate what fits, and print what would be made')
    .addOption(new Option('--dry-run').implies({ check: true }).hideHelp())
    .addOption(
      new Option('--date-order <order>', 'How to read a date such as 03/04/2027').choices(DATE_ORDERS),
    )
    .option('--concurrency <count>', 'How many ads to make at once', parseConcurrency, 3)
    .option('--out <folder>', 'Where the ads and the results go (default: out/SHEET)')
    .option('--json', "Print each row's outcome as JSON")
    .addOption(serverOption())
    .action(batch);
}

function parseConcurrency(value: string): number {
  if (/^[1-9]\d*$/.test(value) && Number(value) <= MAX_CONCURRENCY) return Number(value);
  throw new InvalidArgumentError(`Give a number from 1 to ${MAX_CONCURRENCY}.`);
}

async function batch(sheet: string, options: BatchOptions): Promise<void> {
  const { json, server, concurrency, dateOrder } = options;
  const config = loadConfig();
  const out = resolve(options.out ?? join('out', slug(parse(sheet).name) || 'batch'));
  const { createAdAgent } = await import('@backline/ad-agent');
  const plan = await planBatch(sheet, createAdAgent(config), { out, dateOrder });
  plan.notes.push(...(await leftOverNotes(out, plan)));
  if (options.check) {
    const { checkRows } = await import('../batch/check-rows.ts');
    plan.notes.push(...(await checkRows(plan.rows, config, interruption())));
  }
  const failures = () => plan.rows.filter(({ outcome }) => outcome.result === 'failed');
  for (const note of [...plan.notes, ...failures().map(describeRow)]) printNote(note);

  if (options.check) printPlan(json, plan);
  else {
    await checkWritable(out);
    const results = join(out, RESULTS);
    if ((await realpath(sheet).catch(() => '')) === join(await realpath(out), RESULTS))
      throw InputError.of('out', `the results would replace ${sheet}. Choose another folder.`);

    const signal = interruption();
    // First, so that a results sheet that cannot be written is found before anything is paid for.
    await writeResults(results, plan);
    const openLink = (): AgentLink => new AgentLink(config, 'ad', server, signal);
    const stopped = await makeRows(plan.rows, { batch: await realpath(out), concurrency, openLink }).then(
      () => undefined,
      (error: unknown) =>
        signal.aborted ? 'Interrupted. Run this again to make the rest.' : messageOf(error),
    );
    await writeResults(results, plan);
    printOutcomes(json, plan, results, stopped);
    if (stopped) {
      printNote(`Error: ${stopped}`);
      process.exitCode = signal.aborted ? 130 : 1;
    }
  }
  if (failures().length > 0) process.exitCode ||= 1;
}
