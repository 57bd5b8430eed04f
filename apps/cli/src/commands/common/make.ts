import { randomUUID } from 'node:crypto';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline/promises';
import type { Request } from '@backline/client';
import { loadConfig } from '@backline/config';
import { describeSpend, type Spend } from '@backline/contracts';
import { type Command, Option } from 'commander';
import { AgentLink } from '../../connection/agent-link.ts';
import { followTask } from '../../connection/follow-task.ts';
import { checkWritable, saveResults } from '../../files/save-results.ts';
import { slug } from '../../files/slug.ts';
import { interruption } from '../../terminal/interrupt.ts';
import { printNote, printResult, TaskFailure } from '../../terminal/output.ts';
import { Progress } from '../../terminal/progress.ts';
import { parseServerUrl } from './options.ts';

const ANSWER_IN_MARKDOWN = ['audience', 'mood', 'campaign'];

export interface MakeOptions {
  out?: string;
  json?: boolean;
  server?: string;
}

export function withMakeOptions(command: Command): Command {
  return command
    .option('--out <folder>', 'Where the files go (default: a new folder under out/)')
    .option('--json', 'Print the report as JSON')
    .addOption(serverOption());
}

export function serverOption(): Option {
  return new Option('--server <url>', 'Use this server instead of the data folder').argParser(parseServerUrl);
}

/** What every making command does: sends a request to an agent, shows its progress, saves its results. */
export async function make(
  agent: string,
  title: string,
  request: Request,
  options: MakeOptions,
): Promise<void> {
  const config = loadConfig();
  const taskId = randomUUID();
  const folder = resolve(options.out ?? join('out', `${slug(title) || agent}-${taskId.slice(0, 8)}`));
  await checkWritable(options.out ?? 'out');

  const link = new AgentLink(config, agent, options.server, interruption());
  try {
    const summary = await finishTask(link, taskId, request, { ...options, out: folder });
    const { report, paths } = await saveResults(link, taskId, folder);
    const shown = ANSWER_IN_MARKDOWN.includes(agent) ? withoutEscapes(summary) : summary;
    if (report?.spend && !options.json)
      printNote(`Spent at providers: ${describeSpend(report.spend as Spend)}.`);
    printResult(options.json, { ...report, paths }, [shown, '', ...paths].join('\n'));
  } catch (error) {
    if (!link.signal.aborted) throw error;
    const canceled = await link.cancel(taskId);
    throw new TaskFailure(canceled ? 'Interrupted. The task is canceled.' : 'Interrupted.', taskId, 130);
  } finally {
    await link.close();
  }
}

/** Follows the task to its end, putting its questions to the user. @returns the agent's summary. */
async function finishTask(
  link: AgentLink,
  taskId: string,
  first: Request,
  { json, out: folder }: MakeOptions & { out: string },
): Promise<string> {
  const progress = new Progress();
  let isNamed = false;
  const send = followTask(link, taskId, (update) => {
    if (!isNamed) printNote(`Task ${taskId}`);
    isNamed = true;
    progress.show(update);
  });
  for (let request = first; ; ) {
    const { state, text, asking } = await send(request).finally(() => progress.pause());
    if (state === 'completed') return text;
    if (state !== 'input-required') throw new TaskFailure(text || `The task was ${state}.`, taskId);

    // What is made so far, such as a storyboard, may be what the question is about.
    for (const path of (await saveResults(link, taskId, folder)).paths) printNote(path);
    const answer = process.stdin.isTTY && !json ? await prompt(text, link.signal) : '';
    if (!answer) {
      await link.cancel(taskId);
      throw new TaskFailure(`${text} ${howToAnswer(asking, taskId)}`, taskId);
    }
    request = { text: answer };
  }
}

/** A terminal renders no Markdown, and `OPENAI\_API\_KEY` cannot be copied from it. */
function withoutEscapes(markdown: string): string {
  return markdown.replace(/\\([!-/:-@[-`{-~])/g, '$1');
}

function howToAnswer(field: string | undefined, taskId: string): string {
  if (field === 'idea' || field === 'feeling') return 'Give it as the first argument.';
  const flag = `--${field?.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
  return field?.startsWith('approved')
    ? `For yes, run this with --revise ${taskId} ${flag}. That is a new task, which keeps what this one made.`
    : `Say so with ${flag}.`;
}

/** Empty if the user gives no answer. */
async function prompt(question: string, signal: AbortSignal): Promise<string> {
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  printNote(question);
  const closed = new Promise<string>((settle) => terminal.once('close', () => settle('')));
  const answer = await Promise.race([terminal.question('> ', { signal }).catch(() => ''), closed]);
  terminal.close();
  return answer.trim();
}
