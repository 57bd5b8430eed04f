import { createAdAgent } from '@backline/ad-agent';
import type { Config, Logger } from '@backline/config';
import type { Agent, StepHandler } from '@backline/contracts';
import { openEngine, queueNames, startWorkers } from '@backline/engine';
import { accessMode, type Gateway, type GatewayOptions, startGateway } from '@backline/gateway';
import { Ffmpeg } from '@backline/media';
import { musicSteps } from '@backline/music-worker';
import { renderSteps } from '@backline/render-worker';
import { speechSteps } from '@backline/speech-worker';
import { textSteps } from '@backline/text-worker';

export interface StudioOptions {
  /** Absent for a process that only works. */
  gateway?: Omit<GatewayOptions, 'agents'>;
  /** The one agent to offer. */
  only?: string;
  /** The queues to work on. All of them, if absent. */
  queues?: readonly string[];
}

export interface Studio {
  gateway: Gateway | undefined;
  queues: readonly string[];
  stop(): Promise<void>;
}

/** Where agents, workers and the gateway meet. None of them knows the others. */
export async function startStudio(config: Config, log: Logger, options: StudioOptions): Promise<Studio> {
  const ffmpeg = new Ffmpeg(config.ffmpegPath);
  const agents = selectAgents([createAdAgent(config)], options.only);
  const handlers: StepHandler[] = [
    ...textSteps(config),
    ...speechSteps(config, ffmpeg),
    ...musicSteps(ffmpeg),
    ...renderSteps(ffmpeg),
  ];
  const queues = selectQueues(queueNames({ agents, handlers }), options.queues);
  // Refusals that need no database come before the seconds that it takes to open one.
  if (options.gateway) accessMode(config, options.gateway);
  if (queues.length > 0) await ffmpeg.build();

  const engine = await openEngine(config, log);
  let gateway: Gateway | undefined;
  try {
    await engine.storage.check();
    gateway = options.gateway && (await startGateway(engine, { ...options.gateway, agents }));
    const workers = await startWorkers(engine, { agents, handlers }, queues);
    async function stop(): Promise<void> {
      await Promise.all([gateway?.close(), workers.stop(config.shutdownMs)]);
      await engine.close();
    }
    return { gateway, queues, stop };
  } catch (error) {
    await gateway?.close();
    await engine.close();
    throw error;
  }
}

function selectAgents(all: [Agent, ...Agent[]], only: string | undefined): [Agent, ...Agent[]] {
  if (only === undefined) return all;
  const agent = all.find(({ name }) => name === only);
  if (agent) return [agent];
  throw new Error(
    `--only: there is no agent "${only}". Choose from: ${all.map(({ name }) => name).join(', ')}.`,
  );
}

function selectQueues(all: string[], wanted: readonly string[] = all): readonly string[] {
  const unknown = wanted.find((name) => !all.includes(name));
  if (unknown === undefined) return wanted;
  throw new Error(`--queues: there is no queue "${unknown}". Choose from: ${all.join(', ')}.`);
}
