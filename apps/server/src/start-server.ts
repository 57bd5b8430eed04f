import { setFlagsFromString } from 'node:v8';
import { type Config, isLoopback, type Logger, loadWebhookSecrets } from '@backline/config';
import type { StepHandler } from '@backline/contracts';
import { openEngine, queueNames, startWorkers, unfinishedTaskIds } from '@backline/engine';
import { type Gateway, type GatewayOptions, startGateway, writeCallback } from '@backline/gateway';
import { FFMPEG_JOBS, Ffmpeg, PACKAGED_WARNING } from '@backline/media';
import { remoteSteps } from '@backline/remote-worker';
import { firstProvider, listVoices, paceOf, sampleVoice } from '@backline/speech-worker';
import { modelAsker } from '@backline/text-worker';
import { webhookSender } from '@backline/webhook-worker';
import { type AgentChoice, chooseAgents } from './agents.ts';
import { workerSteps } from './handlers.ts';
import { hooksFor } from './hooks.ts';

export interface ServerOptions extends AgentChoice {
  /** Absent for a process that only works. */
  gateway?: Pick<GatewayOptions, 'host' | 'port' | 'noAuth' | 'isTemporary'>;
  /** Has the gateway serve health and metrics alone. */
  isWorker?: boolean;
  /** The queues to work on. All of them, if absent. */
  queues?: readonly string[];
  /** Queues to leave to other processes. */
  except?: readonly string[];
}

export interface Server {
  gateway: Gateway | undefined;
  queues: readonly string[];
  /** The first few tasks that an earlier process left unfinished in the embedded database. */
  resumed: string[];
  stop(): Promise<void>;
}

/**
 * Buffers count towards the heap's limit, which V8 keeps a tenth above what is live in a process that mostly
 * waits. Each file that passed through would then cost a full collection.
 */
const COLLECT_LATE = '--heap-growing-percent=100';

/** Where agents, workers and the gateway meet. None of them knows the others. */
export async function startServer(config: Config, log: Logger, options: ServerOptions): Promise<Server> {
  setFlagsFromString(COLLECT_LATE);
  const ffmpeg = new Ffmpeg(config.ffmpegPath);
  const { offered, all } = await chooseAgents(config, options);
  // An agent that routes makes tasks for the others.
  const agents = offered[0].route ? all : offered;
  const handlers = distinct([
    ...workerSteps(config, ffmpeg),
    ...remoteSteps(config),
    ...all.flatMap(({ steps }) => steps),
  ]);
  const known = queueNames({ agents, handlers });
  const queues = selectQueues(known, options);
  // A refusal that needs no database comes before the seconds that it takes to open one.
  if (queues.length > 0) await ffmpeg.build();
  // A worker's uploads come through gateways that it cannot see, and a public URL means a proxy.
  const isExposed = options.isWorker || config.publicUrl || !isLoopback(options.gateway?.host ?? 'localhost');
  if (isExposed && queues.length > 0) await warnOfPackagedBuild(ffmpeg, log);
  const secrets = await loadWebhookSecrets(config);

  const engine = await openEngine(config, log, all, hooksFor(config));
  let gateway: Gateway | undefined;
  try {
    await engine.storage.check();
    const resumed = config.databaseUrl ? [] : await unfinishedTaskIds(engine.db, 5);
    const offer = {
      agents: options.isWorker ? [] : offered,
      queueNames: known,
      speech: speechOf(config, ffmpeg),
      askModel: modelAsker(config),
    };
    gateway = options.gateway && (await startGateway(engine, { ...options.gateway, ...offer }));
    const deliver = webhookSender({
      ...config,
      secrets,
      format: (delivery) => writeCallback(engine.storage, delivery),
    });
    const workers = await startWorkers(engine, { agents, handlers, deliver }, queues);
    async function stop(): Promise<void> {
      await Promise.all([gateway?.close(), workers.stop(config.shutdownMs)]);
      await engine.close();
    }
    return { gateway, queues, resumed, stop };
  } catch (error) {
    await gateway?.close();
    await engine.close();
    throw error;
  }
}

async function warnOfPackagedBuild(ffmpeg: Ffmpeg, log: Logger): Promise<void> {
  for (const job of FFMPEG_JOBS) {
    const build = await ffmpeg
      .for(job)
      .build()
      .catch(() => undefined);
    if (build?.source === 'packaged') return log.warn({ job }, PACKAGED_WARNING);
  }
}

function speechOf(config: Config, ffmpeg: Ffmpeg): GatewayOptions['speech'] {
  const provider = firstProvider(config);
  return {
    pace: paceOf(config),
    listVoices: (signal) => listVoices(config, signal),
    chooseVoice: (wanted, signal) => provider.chooseVoice(wanted, signal),
    sample: (voice, billing) => sampleVoice(provider, voice, ffmpeg, { ...billing, report: async () => {} }),
  };
}

/** Agents may share a handler, but a name must mean one step. */
function distinct(all: StepHandler[]): StepHandler[] {
  const handlers = [...new Set(all)];
  const names = handlers.map(({ step }) => step.name);
  const twice = names.find((name, index) => names.indexOf(name) !== index);
  if (twice) throw new Error(`--agent: two steps are named ${twice}. Rename one.`);
  return handlers;
}

function selectQueues(all: string[], { queues = all, except = [] }: ServerOptions): readonly string[] {
  for (const [option, names] of Object.entries({ queues, except })) {
    const unknown = names.find((name) => !all.includes(name));
    if (unknown === undefined) continue;
    throw new Error(`--${option}: there is no queue "${unknown}". Choose from: ${all.join(', ')}.`);
  }
  const chosen = queues.filter((name) => !except.includes(name));
  if (chosen.length > 0 || except.length === 0) return chosen;
  throw new Error('--except leaves no queue to work on. Name fewer.');
}
