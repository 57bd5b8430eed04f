import { setTimeout } from 'node:timers/promises';
import { readSpentBy, type Spent } from '@backline/accounts';
import type { SpendCeilings } from '@backline/config';
import { type Engine, type Overview, readOverview } from '@backline/engine';
import type { FastifyInstance } from 'fastify';
import { collectDefaultMetrics, Gauge, Registry } from 'prom-client';
import type { GatewayContext } from '../context.ts';

/** A store that is away must not also hide what the process itself can tell. */
const PATIENCE_MS = 3000;

/** Prometheus's page. Gateways add the whole installation's figures, so that workers need not all count them. */
export function serveMetrics(
  app: FastifyInstance,
  { engine, queueNames }: GatewayContext,
  isGateway: boolean,
): void {
  const { registry } = engine.metrics;
  let isCollecting = false;
  app.get('/metrics', { config: { staffOnly: true, untraced: true } }, async (_, reply) => {
    // These cost a little all the time, so only an installation that is watched has them.
    if (!isCollecting) collectDefaultMetrics({ register: registry });
    isCollecting = true;
    const pages = [await registry.metrics()];
    if (isGateway) {
      const reading = readStanding(engine, queueNames).catch(() => undefined);
      pages.push(
        await describe(
          await Promise.race([reading, setTimeout(PATIENCE_MS, undefined, { ref: false })]),
          engine.config.spendCeilings,
        ),
      );
    }
    return reply.type(registry.contentType).send(pages.join('\n'));
  });
}

type Standing = Overview & { spend: Array<Spent & { name: string }> };

async function readStanding(engine: Engine, queueNames: readonly string[]): Promise<Standing> {
  const overview = await readOverview(engine, queueNames);
  return { ...overview, spend: await readSpentBy(engine.db, engine.config, 'provider') };
}

function describe(overview: Standing | undefined, ceilings: SpendCeilings): Promise<string> {
  const registry = new Registry();
  const gauge = (name: string, help: string, ...labelNames: string[]): Gauge =>
    new Gauge({ name: `backline_${name}`, help, labelNames, registers: [registry] });

  gauge('stores_up', 'Whether the database and the queue answered this scrape').set(overview ? 1 : 0);
  if (!overview) return registry.metrics();
  const { queues, backlog, webhooks } = overview;
  const jobs = gauge('queue_jobs', 'Jobs in a queue', 'queue', 'state');
  const age = gauge('queue_age_seconds', 'How long the job that is next in line has waited', 'queue');
  const workers = gauge('queue_workers', 'Processes that work on a queue', 'queue');
  for (const { name: queue, ...standing } of queues) {
    for (const [state, count] of Object.entries(standing.jobs)) jobs.set({ queue, state }, count);
    age.set({ queue }, standing.nextAgeSeconds);
    workers.set({ queue }, standing.workers);
  }
  gauge('backlog_tasks', 'Tasks that wait or work').set(backlog.tasks);
  gauge('backlog_age_seconds', 'How long the oldest of them has').set(backlog.oldestSeconds);
  gauge('webhook_backlog', 'Webhooks that are owed an event').set(webhooks.owed);
  gauge('webhook_failing', 'Those of them whose last attempt failed').set(webhooks.failing);
  gauge('webhook_age_seconds', 'How long the oldest of them has been owed').set(webhooks.oldestSeconds);
  const spend = gauge('spend_dollars', 'What providers have cost in this day or month', 'provider', 'period');
  for (const { name: provider, today, month } of overview.spend) {
    spend.set({ provider, period: 'day' }, today);
    spend.set({ provider, period: 'month' }, month);
  }
  const ceiling = gauge('spend_ceiling_dollars', 'The most that they may cost', 'period');
  for (const [period, dollars] of Object.entries({
    day: ceilings.dailyDollars,
    month: ceilings.monthlyDollars,
  }))
    if (dollars !== undefined) ceiling.set({ period }, dollars);
  return registry.metrics();
}
