import { REVISE_FIELD, RefusedError, type Task } from '@backline/contracts';
import type { Grant, TaskRow } from '@backline/database';
import { subscriptionsOf, type Tasks } from '@backline/engine';
import type { FastifyRequest } from 'fastify';
import { tasksOf } from '../a2a/call.ts';
import type { GatewayContext } from '../context.ts';
import { scopeOfOwner } from '../rest/request-scope.ts';

/** An operator acts on a task as its owner would. */
export async function tasksOfOwner(
  context: GatewayContext,
  request: FastifyRequest,
  { owner }: TaskRow,
): Promise<Tasks> {
  return tasksOf(context, request, await scopeOfOwner(context, request, owner));
}

/**
 * A task ends once, so its retry is a revision that changes nothing. That keeps the finished steps, the
 * context and the webhooks. A task has one retry, however many of its jobs are retried and however often.
 */
export async function retryTask(
  context: GatewayContext,
  request: FastifyRequest,
  task: TaskRow,
): Promise<Task> {
  const { engine } = context;
  if (task.state !== 'failed' && task.state !== 'canceled') {
    throw new RefusedError(
      'conflict',
      `Task ${task.id} is ${task.state}. Only one that failed or was canceled can be retried.`,
    );
  }
  const agent = engine.agents.get(task.agent);
  if (!agent)
    throw new RefusedError(
      'conflict',
      `This gateway does not know the ${task.agent} agent. Start it with --agent.`,
    );

  // What a revision would start without stands for a retry, except the owner's consent to spend.
  const isKept = (name: string): boolean =>
    agent.uninherited.includes(name) && !agent.approvals?.includes(name);
  const kept = Object.entries(task.fields).filter(([name]) => isKept(name));
  const data = { ...Object.fromEntries(kept), [REVISE_FIELD]: task.id };
  const [first, ...others] = (await subscriptionsOf(engine.db, task)).filter(({ state }) => state !== 'gone');
  // Each webhook still ends with the access of whoever registered it, and not with the operator's.
  const scope = await scopeOfOwner(context, request, task.owner);
  const tasksFor = (grant: Grant | null = null): Tasks => tasksOf(context, request, scope, grant);
  const retry = await tasksFor(first?.grant).send({
    agent: { ...agent, idempotent: true },
    dialect: task.dialect,
    direct: true,
    message: { id: `retry of ${task.key}`, parts: [{ type: 'data', data }] },
    webhook: first?.webhook,
  });
  for (const { webhook, grant } of others) await (await tasksFor(grant).webhooks(retry.id)).set(webhook);
  return retry;
}
