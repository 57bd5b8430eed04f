import { readStats } from '@backline/accounts';
import { readOverview } from '@backline/engine';
import { z } from 'zod';
import type { GatewayContext } from '../../context.ts';
import type { Api } from '../api.ts';

const tags = ['Operations'];
const config = { staffOnly: true };

const overviewBody = z.object({
  queues: z.array(
    z.object({
      name: z.string(),
      jobs: z.object({
        waiting: z.int(),
        active: z.int(),
        delayed: z.int(),
        waiting_for_steps: z.int(),
        failed: z.int(),
      }),
      age_seconds: z.number().describe('How long the job that is next in line has waited'),
      workers: z.int(),
    }),
  ),
  processes: z.array(
    z.object({
      id: z.string(),
      host: z.string(),
      pid: z.int(),
      version: z.string(),
      queues: z.array(z.string()).readonly(),
      started_at: z.iso.datetime(),
    }),
  ),
  backlog: z.object({ tasks: z.int(), age_seconds: z.number() }),
  webhooks: z.object({ owed: z.int(), failing: z.int(), age_seconds: z.number() }),
});

const statsBody = z.object({
  users: z.int(),
  businesses: z.int(),
  ads: z.int(),
  tasks: z.record(z.string(), z.int()).describe('By state'),
  credits: z.object({ held: z.int(), owed: z.int(), spent: z.int() }),
  pending_subscriptions: z.int(),
});

export type StatsBody = z.output<typeof statsBody>;
export type OverviewBody = z.output<typeof overviewBody>;

export function overviewRoutes(api: Api, { engine, queueNames }: GatewayContext): void {
  api.get(
    '/admin/overview',
    { config, schema: { tags, summary: 'Queues, processes and backlogs', response: { 200: overviewBody } } },
    async () => {
      const { queues, processes, backlog, webhooks } = await readOverview(engine, queueNames);
      return {
        queues: queues.map(({ jobs, ...queue }) => ({
          ...queue,
          jobs: { ...jobs, waiting_for_steps: jobs.waitingForSteps },
          age_seconds: queue.nextAgeSeconds,
        })),
        processes: processes.map((process) => ({ ...process, started_at: process.startedAt.toISOString() })),
        backlog: { ...backlog, age_seconds: backlog.oldestSeconds },
        webhooks: { ...webhooks, age_seconds: webhooks.oldestSeconds },
      };
    },
  );

  api.get(
    '/admin/stats',
    { config, schema: { tags: ['Admin'], summary: 'Totals', response: { 200: statsBody } } },
    async () => {
      const { pendingPlans, ...stats } = await readStats(engine.db);
      return { ...stats, pending_subscriptions: pendingPlans };
    },
  );
}
