import { join } from 'node:path';
import { RestClient } from '@backline/client';
import { type Config, loadConfig } from '@backline/config';
import { messageOf } from '@backline/contracts';
import type { VoiceList } from '@backline/gateway/bodies';
import { Command, Option } from 'commander';
import { keyFor, readLogin } from '../connection/login.ts';
import { Interrupted, interruption } from '../terminal/interrupt.ts';
import { printResult, table } from '../terminal/output.ts';
import { parseServerUrl } from './common/options.ts';

interface VoicesOptions {
  json?: boolean;
  server?: string;
  sample?: true | string[];
  out: string;
}

export function voicesCommand(): Command {
  return new Command('voices')
    .description('List the voices of the speech provider in use')
    .option('--json', 'Print them as JSON')
    .option('--server <url>', "This server's voices", parseServerUrl)
    .addOption(
      new Option('--sample [voices...]', 'Write a short MP3 of each, or of those named').conflicts('server'),
    )
    .option('--out <folder>', 'Where the samples go', join('out', 'voices'))
    .action(async ({ json, server, sample, out }: VoicesOptions) => {
      const config = loadConfig();
      const redacted = (error: unknown): never => {
        throw error instanceof Interrupted ? error : new Error(config.redact(messageOf(error)));
      };
      const samples = sample
        ? await (await import('../files/voice-samples.ts'))
            .writeSamples(config, sample === true ? [] : sample, out, interruption())
            .catch(redacted)
        : undefined;
      const list = await fetchVoices(
        config,
        sample ? undefined : (server ?? (await readLogin(config))?.server),
      ).catch(redacted);
      const voices = list.voices.map((voice) => ({ ...voice, sample: samples?.get(voice.id) }));
      const rows = voices.map(({ id, name, description, sample = '' }) => [
        name,
        id === name ? '' : id,
        description,
        sample,
      ]);
      printResult(json, { ...list, voices }, `Voices of ${list.provider}:\n${table(rows)}`);
    });
}

/** With no server to ask, the provider is asked directly, which needs no database. */
async function fetchVoices(config: Config, server: string | undefined): Promise<VoiceList> {
  const { signal } = new AbortController();
  if (server)
    return new RestClient(server, { key: await keyFor(config, server) }, signal).call('GET', '/voices');
  return (await import('@backline/speech-worker')).listVoices(config, signal);
}
