import { RestClient } from '@backline/client';
import { type Config, loadConfig, loadOperatorKey } from '@backline/config';
import { type Command, InvalidArgumentError } from 'commander';
import { type Connection, connect, connectToFolder } from '../../connection/connect.ts';
import { readLogin } from '../../connection/login.ts';
import { interruption } from '../../terminal/interrupt.ts';
import { printNote, printResult, table } from '../../terminal/output.ts';
import { parseServerUrl } from './options.ts';

/** What a command has to show: the reply for `--json`, and words for people. */
export type Shown = [value: unknown, text: string];

export interface Invocation<Options> {
  api: RestClient;
  /** Its arguments, as given. */
  args: string[];
  options: Options;
  /** Whether the server stops with this command, so that its address and links are of no use. */
  isFleeting: boolean;
}

type Connect = (config: Config, server: string | undefined, signal: AbortSignal) => Promise<Connection>;

/** Whoever can read the data folder is its operator, which is how the first admin comes to be. */
export const asOperator: Connect = async (config, server, signal) =>
  (server ?? (await readLogin(config))?.server)
    ? connect(config, server, signal)
    : connectToFolder(config, await loadOperatorKey(config), signal);

/** Makes a command a client of `/api/v1`. */
export function overRest<Options = object>(
  command: Command,
  run: (invocation: Invocation<Options>) => Promise<Shown>,
  reach: Connect = connect,
): Command {
  return command
    .option('--json', 'Print the reply as JSON')
    .option('--server <url>', 'Use this server instead of the data folder', parseServerUrl)
    .action(async () => {
      const options: Options & { json?: boolean; server?: string } = command.optsWithGlobals();
      const signal = interruption();
      const { url, key, isOwn = false, release } = await reach(loadConfig(), options.server, signal);
      try {
        const api = new RestClient(url, { key, onPause: printNote }, signal);
        printResult(options.json, ...(await run({ api, args: command.args, options, isFleeting: isOwn })));
      } finally {
        await release(signal);
      }
    });
}

export interface Paging {
  limit?: string;
  page?: string;
}

export function paged(command: Command): Command {
  return command
    .option('--limit <count>', 'How many to list (default: 50)')
    .option('--page <token>', 'Go on from an earlier listing');
}

/** Fetches one page of a list, and lays it out under its headings. */
export async function listing<Item>(
  { api, options }: Invocation<Paging>,
  { path, name, query = {} }: { path: string; name: string; query?: Record<string, string | undefined> },
  columns: Record<string, (item: Item) => string | number | null | undefined>,
): Promise<Shown> {
  const given = Object.entries({ ...query, limit: options.limit, page_token: options.page });
  const search = new URLSearchParams(
    given.filter((entry): entry is [string, string] => entry[1] !== undefined),
  );
  const page = await api.call<Record<string, Item[]> & { next_page_token: string | null }>(
    'GET',
    `${path}?${search}`,
  );
  const rows = (page[name] ?? []).map((item) =>
    Object.values(columns).map((cell) => String(cell(item) ?? '')),
  );
  const more = page.next_page_token ? `\nFor more, add --page ${page.next_page_token}.` : '';
  return [page, rows.length > 0 ? table([Object.keys(columns), ...rows]) + more : `There are no ${name}.`];
}

/** A path with its arguments escaped. */
export function route(parts: TemplateStringsArray, ...values: (string | undefined)[]): string {
  return String.raw(parts, ...values.map((value = '') => encodeURIComponent(value)));
}

export function wholeNumber(value: string): string {
  if (/^-?\d+$/.test(value)) return value;
  throw new InvalidArgumentError('Give a whole number.');
}
