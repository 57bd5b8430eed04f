import { AsyncLocalStorage } from 'node:async_hooks';
import { installedFile } from '@backline/config';
import { isSettled } from '@backline/contracts';
import { isUuid } from '@backline/database';
import { findTask, type JobData } from '@backline/engine';
import { createBullBoard } from '@bull-board/api';
import { BullMQAdapter } from '@bull-board/api/bullMQAdapter';
import { FastifyAdapter } from '@bull-board/fastify';
import type { Job } from 'bullmq';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { BOARD_PATH, publicBoardPath } from '../auth/board-cookie.ts';
import type { GatewayContext } from '../context.ts';
import { sendError } from '../http/send-error.ts';
import { LIBRARY_PAGE_POLICY } from '../static/page-policy.ts';
import { retryTask } from './retry.ts';

/** Bull Board, in which retrying a job of a task that has failed retries the task. */
export async function serveQueueBoard(app: FastifyInstance, context: GatewayContext): Promise<void> {
  const { db, queues, config } = context.engine;
  // The board tells its adapters nothing of who is asking.
  const requests = new AsyncLocalStorage<FastifyRequest>();

  function retryingItsTask(job: Job<JobData>): Job<JobData> {
    const runAgain = job.retry.bind(job);
    job.retry = async (state) => {
      const request = requests.getStore();
      const task = isUuid(String(job.data.taskKey)) ? await findTask(db, job.data.taskKey) : undefined;
      // The database decides what is left to do, so for these a second run is harmless.
      if (!request || !task || job.data.subscription || !isSettled(task.state)) return runAgain(state);
      const retry = await retryTask(context, request, task);
      await job.log(`Retried as task ${retry.id}`);
      // It finds that its own task has ended, and so leaves the list of failures.
      await runAgain(state);
    };
    return job;
  }

  class TaskAwareAdapter extends BullMQAdapter {
    override async getJob(id: string): ReturnType<BullMQAdapter['getJob']> {
      const job = await super.getJob(id);
      return job && retryingItsTask(job);
    }

    override async getJobs(
      ...wanted: Parameters<BullMQAdapter['getJobs']>
    ): ReturnType<BullMQAdapter['getJobs']> {
      return (await super.getJobs(...wanted)).map(retryingItsTask);
    }
  }

  const serverAdapter = new FastifyAdapter().setBasePath(publicBoardPath(config.publicUrl));
  createBullBoard({
    serverAdapter,
    queues: context.queueNames.map((name) => new TaskAwareAdapter(queues.open(name))),
    options: {
      uiBasePath: installedFile('dist/assets/bull-board'),
      uiConfig: {
        boardTitle: 'Backline',
        hideRedisDetails: true,
        // The board counts workers by their connections, and on a database they share one.
        showWorkers: Boolean(config.redisUrl),
      },
    },
  });
  await app.register(async (board) => {
    board.addHook('onRoute', (route) => {
      route.config = { ...route.config, staffOnly: true, page: true };
      route.errorHandler = sendError;
    });
    board.addHook('onRequest', async (_, reply) => {
      reply.header('content-security-policy', LIBRARY_PAGE_POLICY);
    });
    board.addHook('preHandler', (request, _, done) => requests.run(request, done));
    await board.register(serverAdapter.registerPlugin(), { prefix: BOARD_PATH });
  });
}
