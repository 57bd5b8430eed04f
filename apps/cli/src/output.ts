import { messageOf } from '@backline/contracts';
import { CommanderError } from 'commander';

/** A task was accepted, but did not deliver. */
export class TaskFailure extends Error {
  override readonly name = 'TaskFailure';

  constructor(
    message: string,
    readonly taskId: string,
    readonly exitCode = 1,
  ) {
    super(message);
  }
}

/** Text from briefs, providers and servers must not be able to drive the terminal. */
export function printable(text: string): string {
  return text.replace(/(?![\n\t])\p{Cc}/gu, '');
}

/** Results go to standard output: as one JSON value, or for people. */
export function printResult(json: boolean | undefined, value: unknown, text: string): void {
  process.stdout.write(`${json ? JSON.stringify(value, null, 2) : printable(text)}\n`);
}

/** For commands that keep reporting: with `--json`, each report is one line of JSON. */
export function printLine(json: boolean | undefined, value: unknown, text: string): void {
  process.stdout.write(`${json ? JSON.stringify(value) : printable(text)}\n`);
}

/** Everything else goes to standard error. */
export function printNote(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

export function table(rows: ReadonlyArray<readonly string[]>): string {
  const width = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  return rows
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(width(column)))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

export function reportFailure(error: unknown, json: boolean): void {
  const isUsage = error instanceof CommanderError;
  process.exitCode = isUsage || error instanceof TaskFailure ? error.exitCode : 1;
  // Commander ends `--help` and `--version` by throwing too.
  if (isUsage && (error.exitCode === 0 || error.code === 'commander.help')) return;
  const message = isUsage
    ? `${error.message.replace(/^error: /, '')}\nSee backline --help.`
    : messageOf(error);
  printNote(`Error: ${message}`);
  if (json)
    printResult(
      true,
      { error: message, taskId: error instanceof TaskFailure ? error.taskId : undefined },
      '',
    );
}
