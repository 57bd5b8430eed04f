import { fileProblem, isFileProblem, isOutOfSpace } from '@backline/config';
import { messageOf } from '@backline/contracts';
import { CommanderError } from 'commander';
import { Interrupted } from './interrupt.ts';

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

// A reader that leaves, as `head` does, must not stop a command that has files to save or a server to close.
process.stderr.on('error', () => {});
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') return;
  process.exitCode = 1;
  printNote(`Error: Cannot write to standard output, as ${fileProblem(error)}.`);
});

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
  process.exitCode =
    isUsage || error instanceof TaskFailure || error instanceof Interrupted ? error.exitCode : 1;
  // Commander ends `--help` and `--version` by throwing too.
  if (isUsage && (error.exitCode === 0 || error.code === 'commander.help')) return;
  const message = isUsage ? usageMessage(error) : failureMessage(error);
  printNote(`Error: ${message}`);
  if (json)
    printResult(
      true,
      { error: message, taskId: error instanceof TaskFailure ? error.taskId : undefined },
      '',
    );
}

function usageMessage({ code, message }: CommanderError): string {
  const [first = ''] = process.argv.slice(2);
  const isUnknown = code === 'commander.unknownCommand' && message.includes(`'${first}'`);
  const command = first.startsWith('--') ? 'serve ' : isUnknown || first.startsWith('-') ? '' : `${first} `;
  const mayLackQuotes = code === 'commander.excessArguments' && !message.includes('Expected 0');
  const hint = mayLackQuotes ? ' Put quotes around text that has spaces.' : '';
  return `${message.replace(/^error: /, '')}${hint}\nSee backline ${command}--help.`;
}

/** The last resort for the system's refusals, where the code that met one has not said more. */
function failureMessage(error: unknown): string {
  if (!isFileProblem(error)) return messageOf(error);
  const path = 'dest' in error ? String(error.dest) : error.path;
  const remedy = isOutOfSpace(error) ? 'Free some space' : 'Mend that';
  return `Cannot ${path ? `use ${path}` : error.syscall}, as ${fileProblem(error)}. ${remedy}, and run this again.`;
}
