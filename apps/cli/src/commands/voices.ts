import { type Config, loadConfig } from '@backline/config';
import { messageOf } from '@backline/contracts';
import { RestClient, type VoiceList } from '@backline/gateway/client';
import { Command } from 'commander';
import { keyFor, readLogin } from '../login.ts';
import { parseServerUrl } from '../options.ts';
import { printResult, table } from '../output.ts';

export function voicesCommand(): Command {
  return new Command('voices')
    .description('List the voices of the speech provider in use')
    .option('--json', 'Print them as JSON')
    .option('--server <url>', "This server's voices", parseServerUrl)
    .action(async ({ json, server }: { json?: boolean; server?: string }) => {
      const config = loadConfig();
      const list = await fetchVoices(config, server ?? (await readLogin(config))?.server);
      const rows = list.voices.map(({ id, name, description }) => [name, id === name ? '' : id, description]);
      printResult(json, list, `Voices of ${list.provider}:\n${table(rows)}`);
    });
}

/** With no server to ask, the provider is asked directly, which needs no database. */
async function fetchVoices(config: Config, server: string | undefined): Promise<VoiceList> {
  const { signal } = new AbortController();
  if (server)
    return new RestClient(server, { key: await keyFor(config, server) }, signal).call('GET', '/voices');
  return (await import('@backline/speech-worker')).listVoices(config, signal).catch((error: unknown) => {
    throw new Error(config.redact(messageOf(error)));
  });
}
