import { randomUUID } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import type { AddressInfo } from 'node:net';
import { ConfigError, loadOperatorKey } from '@backline/config';
import type { Agent } from '@backline/contracts';
import type { Engine } from '@backline/engine';
import Fastify, { type FastifyBaseLogger, type FastifyInstance, LogController } from 'fastify';
import { serveAgent } from './a2a/agent-routes.ts';
import { Callers } from './auth/callers.ts';
import { guardRoutes } from './auth/guard.ts';
import { type AccessMode, accessMode } from './auth/mode.ts';
import { type GatewayContext, httpError } from './context.ts';
import { observeRequests } from './http/observe.ts';
import { sendError } from './http/send-error.ts';
import { Traffic } from './http/traffic.ts';
import { serveHealth } from './ops/health.ts';
import { serveMetrics } from './ops/metrics.ts';
import { serveRest } from './rest/index.ts';
import { serveMedia } from './static/media.ts';
import { serveStudio } from './static/studio-page.ts';

export interface GatewayOptions extends Pick<GatewayContext, 'queueNames' | 'speech' | 'askModel'> {
  /** The first is also served at the root. With none, there are only health and metrics, as a worker has. */
  agents: readonly Agent[];
  /** Leaves out the pages for people, which take time to load. */
  isTemporary?: boolean;
  host: string;
  port: number;
  /** Allows serving beyond loopback with no keys. */
  noAuth?: boolean;
}

export interface Gateway {
  url: string;
  access: AccessMode;
  /** Tells this gateway from any other that has had its port. */
  instance: string;
  traffic: Traffic;
  /** Ends streams, so that their clients resume elsewhere, and stops listening. */
  close(): Promise<void>;
}

/** How long a client that has stopped reading can hold up a shutdown. */
const CLOSE_MS = 3000;

export async function startGateway(engine: Engine, options: GatewayOptions): Promise<Gateway> {
  const access = await accessMode(engine, options);
  const { agents, queueNames, speech, askModel } = options;
  const closing = new AbortController();
  setMaxListeners(0, closing.signal);
  const context: GatewayContext = {
    engine,
    access,
    closing: closing.signal,
    waiting: new Set(),
    queueNames,
    speech,
    askModel,
  };
  const instance = randomUUID();

  const app: FastifyInstance = Fastify({
    loggerInstance: engine.log as FastifyBaseLogger,
    // A media URL's query is a credential, and Fastify's own request lines would log it.
    logController: new LogController({ disableRequestLogging: true }),
    routerOptions: { ignoreTrailingSlash: true, maxParamLength: 2400 },
    // Every schema is zod's, and Fastify would otherwise load its own two compilers all the same.
    schemaController: { compilersFactory: { buildValidator: noCompiler, buildSerializer: noCompiler } },
  });
  observeRequests(app, engine);
  guardRoutes(app, context, new Callers(engine, await loadOperatorKey(engine.config)));
  app.setNotFoundHandler((_, reply) => {
    const paths = agents.map(({ name }) => `/agents/${name}`).join(', ');
    const hint = paths ? `Agents take JSON-RPC by POST at ${paths}.` : 'This is a worker.';
    return httpError(reply, 404, `There is no such route. ${hint}`);
  });
  app.setErrorHandler(sendError);
  serveHealth(app, context, instance);
  const [root] = agents;
  serveMetrics(app, context, root !== undefined);
  if (root) {
    if (!options.isTemporary) {
      await (await import('./rest/openapi.ts')).serveOpenApi(app, engine.config.publicUrl);
      await (await import('./ops/queue-board.ts')).serveQueueBoard(app, context);
      serveStudio(app, context);
    }
    serveMedia(app, context);
    await serveRest(app, context, agents);
    serveAgent(app, context, root, '');
    for (const agent of agents) serveAgent(app, context, agent, `/agents/${agent.name}`);
  }

  await listen(app, options);
  return {
    url: localUrl(app.server.address() as AddressInfo),
    access,
    instance,
    traffic: new Traffic(app.server),
    async close() {
      closing.abort();
      for (const end of context.waiting) end();
      const force = setTimeout(() => app.server.closeAllConnections(), CLOSE_MS);
      await app.close().finally(() => clearTimeout(force));
    },
  };
}

function noCompiler(): never {
  throw new Error('A route with a schema needs the compilers of rest/index.ts');
}

async function listen(app: FastifyInstance, { host, port }: GatewayOptions): Promise<void> {
  await app.listen({ host, port }).catch((error: NodeJS.ErrnoException) => {
    throw new ConfigError(
      error.code === 'EADDRINUSE'
        ? `Port ${port} is taken. Stop what is using it, or choose another with --port.`
        : `Cannot listen on ${host}:${port} (${error.code}). Check --host and --port.`,
    );
  });
}

function localUrl({ address, port }: AddressInfo): string {
  const host = address === '0.0.0.0' || address === '::' ? '127.0.0.1' : address;
  return `http://${host.includes(':') ? `[${host}]` : host}:${port}`;
}
