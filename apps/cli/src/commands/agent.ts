import type { RemoteAgent } from '@backline/client';
import { type Request, readOutcome, summarise } from '@backline/client';
import { loadConfig } from '@backline/config';
import type { Fields } from '@backline/contracts';
import { telexWorkflow } from '@backline/gateway/telex';
import { Command, InvalidArgumentError } from 'commander';
import { z } from 'zod';
import { findServer } from '../connection/announcement.ts';
import { keyFor, ownKey, readLogin } from '../connection/login.ts';
import { readMediaFile } from '../files/user-files.ts';
import { printLine, printNote, printResult } from '../terminal/output.ts';
import { agentFileOption, pairs, parseUrl } from './common/options.ts';

interface Common {
  json?: boolean;
}

interface SendOptions extends Common {
  data?: Fields;
  file?: Record<string, string>;
  task?: string;
  stream?: boolean;
  wait: boolean;
  webhook?: string;
  token?: string;
}

export function agentCommand(parent: Command): Command {
  const agent = new Command('agent').description('Talk to any A2A agent').copyInheritedSettings(parent);
  const ofAgent = (name: string, description: string): Command =>
    agent
      .command(name)
      .description(description)
      .argument('<agent>', "An agent's URL, or the name of one on the running server")
      .option('--json', "Print the agent's reply as JSON");

  ofAgent('card', "Print an agent's card").action(async (where: string) => {
    printResult(true, (await reach(where)).card, '');
  });

  ofAgent('send', 'Send a message, and print the result')
    .argument('[text]', 'The message')
    .option('--data <json>', 'A data part', parseObject)
    .option('--file <field=path>', 'A file part; may be repeated', pairs('music=bed.mp3'))
    .option('--task <id>', "Answer this task's question")
    .option('--stream', 'Print each event as it comes')
    .option('--no-wait', 'Print the task as soon as it is accepted')
    .option('--webhook <url>', 'Have the agent call this URL with its events', parseUrl)
    .option('--token <token>', "A token for the webhook's calls")
    .action(send);

  ofAgent('task', 'Print a task')
    .argument('<id>')
    .action(async (where: string, id: string, { json }: Common) =>
      show(await (await reach(where)).get(id), json),
    );

  ofAgent('cancel', 'Cancel a task')
    .argument('<id>')
    .action(async (where: string, id: string, { json }: Common) =>
      show(await (await reach(where)).cancel(id), json),
    );

  agent
    .command('telex')
    .description("Print the workflow JSON that adds one of this server's agents to Telex")
    .argument('<name>')
    .option('--server <url>', "The server's public address (default: BACKLINE_PUBLIC_URL)", parseUrl)
    .addOption(agentFileOption())
    .action(async (name: string, options: { server?: string; agent?: string[] }) => {
      const config = loadConfig();
      const { chooseAgents } = await import('@backline/server/agents');
      const [chosen] = (
        await chooseAgents(config, { agentFiles: options.agent, only: name, warn: printNote })
      ).offered;
      const origin = options.server ?? config.publicUrl;
      if (!origin) printNote('Telex cannot reach this address. Set BACKLINE_PUBLIC_URL, or pass --server.');
      printResult(true, telexWorkflow(chosen, `${origin ?? 'http://127.0.0.1:8000'}/agents/${name}`), '');
    });
  return agent;
}

function parseObject(text: string): Fields {
  try {
    return z.record(z.string(), z.unknown()).parse(JSON.parse(text));
  } catch {
    throw new InvalidArgumentError(`Give a JSON object, such as '{"duration": 15}'.`);
  }
}

async function reach(where: string): Promise<RemoteAgent> {
  const config = loadConfig();
  const { findAgent } = await import('@backline/client/find-agent');
  if (/^https?:\/\//.test(where) && URL.canParse(where)) return findAgent(where, await keyFor(config, where));
  const path = `/agents/${encodeURIComponent(where)}`;
  const signedInTo = (await readLogin(config))?.server;
  if (signedInTo) return findAgent(signedInTo + path, await keyFor(config, signedInTo));
  const server = await findServer(config.dataFolder);
  if (server) return findAgent(server.url + path, await ownKey(config));
  throw new Error(
    `No server is running, so "${where}" names no agent. Give a URL, or start \`backline serve\`.`,
  );
}

async function send(where: string, text: string | undefined, options: SendOptions): Promise<void> {
  const { data: fields, file = {}, task: taskId, wait, webhook: url, token, json } = options;
  const files: Request['files'] = {};
  for (const [field, path] of Object.entries(file)) files[field] = await readMediaFile('file', path);
  if (!text && !fields && Object.keys(files).length === 0)
    throw new Error('There is nothing to send. Give text, --data or --file.');

  const agent = await reach(where);
  const message = {
    text,
    fields,
    files,
    taskId,
    wait,
    webhook: url === undefined ? undefined : { url, token },
  };
  let last: unknown;
  if (options.stream) {
    for await (const event of agent.stream(message)) {
      printLine(json, event, summarise(event));
      if (readOutcome(event).state) last = event;
    }
  } else {
    last = await agent.send(message);
    show(last, json);
  }
  if (['failed', 'rejected', 'canceled'].includes(readOutcome(last).state ?? '')) process.exitCode = 1;
}

function show(reply: unknown, json: boolean | undefined): void {
  printResult(json, reply, summarise(reply));
}
