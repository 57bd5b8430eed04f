import {
  type Config,
  createLogger,
  freeBytes,
  loadConfig,
  prepareDataFolder,
  VERSION,
  webhookSecretFile,
} from '@backline/config';
import { inDollars, messageOf } from '@backline/contracts';
import type { FfmpegBuild } from '@backline/media';
import { Command } from 'commander';
import { findServer } from '../connection/announcement.ts';
import { printNote, printResult, table } from '../terminal/output.ts';

interface Finding {
  name: string;
  ok: boolean;
  detail: string;
  /** Of a call to a provider. */
  dollars?: number;
}

export function doctorCommand(): Command {
  return new Command('doctor')
    .description('Say which FFmpeg, stores and providers are in use, and try the local ones')
    .option('--json', 'Print the findings as JSON')
    .option(
      '--live',
      'Also make the cheapest real call to each provider. Most are free, and the rest cost about a cent',
    )
    .action(async ({ json, live }: { json?: boolean; live?: boolean }) => {
      const config = loadConfig();
      const findings: Finding[] = [];
      for (const [name, look] of Object.entries(examinations(config, live))) {
        const { ok, detail } = await look().then(
          (detail) => ({ ok: true, detail }),
          (error: unknown) => ({ ok: false, detail: messageOf(error) }),
        );
        findings.push({ name, ok, detail: config.redact(detail) });
      }
      if (live) findings.push(...(await callProviders(config)));
      const ok = findings.every((finding) => finding.ok);
      printResult(
        json,
        { ok, findings },
        table(findings.map((found) => [found.ok ? '✓' : '✗', found.name, found.detail])),
      );
      if (!ok) process.exitCode = 1;
    });
}

async function callProviders(config: Config): Promise<Finding[]> {
  const { describeFinding, runTrial, trialsOf } = await import('../setup/live-checks.ts');
  const trials = trialsOf(config);
  if (trials.length === 0)
    return [{ name: 'live', ok: true, detail: 'no provider is set up, so none was called' }];
  printNote(`Calling ${[...new Set(trials.map(({ provider }) => provider))].join(', ')}…`);
  const found = await Promise.all(
    trials.map((trial) => runTrial(trial, config, new AbortController().signal)),
  );
  return found.map((one) => ({
    name: `live ${one.work}`,
    ok: one.ok,
    detail: describeFinding(one),
    dollars: one.dollars,
  }));
}

function examinations(config: Config, isLive = false): Record<string, () => Promise<string>> {
  const { dataFolder, databaseUrl, redisUrl, s3 } = config;
  const log = createLogger({ ...config, logLevel: 'silent' }, process.stderr.fd);
  const describeChain = (chain: Chain, offline: string): string =>
    chain.map((provider) => describeProvider(provider, offline, isLive)).join(', falling back to ');
  return {
    backline: async () => `${VERSION} on Node ${process.versions.node}`,
    async settings() {
      if (config.warnings.length > 0) throw new Error(config.warnings.join(' '));
      return 'none seems misspelt';
    },
    async data() {
      await prepareDataFolder(dataFolder);
      const free = await freeBytes(dataFolder);
      const detail = `${dataFolder}, with ${free < 1e9 ? `${Math.floor(free / 1e6)} MB` : `${Math.floor(free / 1e9)} GB`} free`;
      if (free >= config.minFreeBytes) return detail;
      throw new Error(`${detail}. Free some space there, or set BACKLINE_DATA to another folder.`);
    },
    async ffmpeg() {
      const { FFMPEG_JOBS, Ffmpeg, PACKAGED_WARNING } = await import('@backline/media');
      const ffmpeg = new Ffmpeg(config.ffmpegPath);
      const builds: FfmpegBuild[] = [];
      for (const job of FFMPEG_JOBS) builds.push(await ffmpeg.for(job).build());
      const described = [...new Set(builds)].map((build, index) => {
        const jobs = FFMPEG_JOBS.filter((_, at) => builds[at] === build);
        return `${index > 0 ? `for ${jobs.join(' and ')}, ` : ''}${build.source}, version ${build.version} (${build.path})`;
      });
      return (
        described.join('; ') +
        (builds.some(({ source }) => source === 'packaged') ? `. ${PACKAGED_WARNING}` : '')
      );
    },
    async records() {
      if (!databaseUrl) return `PGlite in ${dataFolder}`;
      await (await (await import('@backline/database')).openDatabase(config, log)).close();
      return `PostgreSQL at ${addressOf(databaseUrl)}`;
    },
    async queue() {
      if (!redisUrl) return `BullMQ on ${databaseUrl ? 'PostgreSQL' : 'PGlite'}`;
      (
        await (await import('@backline/engine')).connectToRedis(redisUrl, config, log)
      ).connection.disconnect();
      return `BullMQ on Redis at ${addressOf(redisUrl)}`;
    },
    async media() {
      await (await (await import('@backline/storage')).openStorage(config)).check();
      return s3 ? `S3 bucket ${s3.bucket} at ${s3.endpoint ?? 'AWS'}` : `files in ${dataFolder}`;
    },
    text: async () => describeChain(config.text, 'rules that arrange your own words'),
    speech: async () => describeChain(config.speech, 'Flite, plainly synthetic'),
    listening: async () => (config.listen ? 'Moonshine, for English reads' : 'off'),
    async models() {
      const { MODELS, ModelStore } = await import('@backline/models');
      const store = new ModelStore(config.models);
      const found = await Promise.all(MODELS.map((model) => store.find(model)));
      const missing = MODELS.filter((_, index) => !found[index]).map(({ name }) => name);
      const state = missing.length > 0 ? `not yet fetched: ${missing.join(', ')}` : 'all installed';
      return `${config.models.folder}; ${state}`;
    },
    music: async () => describeChain(config.music, 'the composer, unsung'),
    picture: async () => describeChain(config.picture, 'storyboard cards'),
    clip: async () => describeChain(config.clip, 'slow moves over the pictures'),
    async spend() {
      const { spendCeilings: all, businessLimits: each, billing } = config;
      const limits = Object.entries({
        'a day': all.dailyDollars,
        'a month': all.monthlyDollars,
        'a day for a business': each.dailyDollars,
        'a month for a business': each.monthlyDollars,
      }).flatMap(([period, dollars]) => (dollars === undefined ? [] : `${inDollars(dollars)} ${period}`));
      const quota = each.storageMb === undefined ? 'no storage quota' : `${each.storageMb} MB for a business`;
      return `billing ${billing ? 'on' : 'off'}; ${limits.join(', ') || 'no ceiling'}; ${quota}`;
    },
    webhooks: async () =>
      `signed with ${config.webhookSecrets.length > 0 ? 'BACKLINE_WEBHOOK_SECRET' : `the secret in ${webhookSecretFile(config)}`}`,
    server: async () => (await findServer(dataFolder))?.url ?? 'none running; commands start their own',
  };
}

/** Without the user, password and options that a connection URL may hold. */
function addressOf(url: string): string {
  const { host, pathname } = new URL(url);
  return host + pathname;
}

type Chain = Config['text' | 'speech' | 'music' | 'picture' | 'clip'];

function describeProvider(provider: Chain[number], offline: string, isLive: boolean): string {
  if (provider.name === 'offline') return `offline (${offline})`;
  if (provider.name === 'local') return 'local (Kokoro, on this machine)';
  return `${provider.name} (${provider.model || 'its default model'} at ${provider.baseUrl}${isLive ? '' : '; not called without --live'})`;
}
