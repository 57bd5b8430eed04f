import type { StepRow, SubscriptionRow, TaskRow } from '@backline/database';

/** Jobs only point at rows. They hold no input and no secret, and can be rebuilt from the database. */
export interface JobData {
  taskId: string;
  taskKey: string;
  /** The hash of the step to do, in a step's job. */
  step?: string;
  /** The key of the subscription to deliver to, in a webhook's job. */
  subscription?: string;
}

export interface JobSpec {
  queue: string;
  /** Deterministic, so that adding a job twice adds it once. */
  id: string;
  name: string;
  data: JobData;
  parent?: JobSpec;
  notBefore?: Date | null;
  priority?: number;
}

export type StepKey = Pick<StepRow, 'hash' | 'name' | 'queue'>;

export function agentQueue(agent: string): string {
  return `agent-${agent}`;
}

/** The parent job. It lives from a client's message until the task ends or asks a question. */
export function workflowJob(task: TaskRow): JobSpec {
  return {
    queue: agentQueue(task.agent),
    id: `${task.key}-turn-${task.turn}`,
    name: task.agent,
    data: { taskId: task.id, taskKey: task.key },
    priority: task.priority,
  };
}

export function stepJob(task: TaskRow, step: StepKey): JobSpec {
  const parent = workflowJob(task);
  const data = { ...parent.data, step: step.hash };
  return {
    queue: step.queue,
    id: `${task.key}-${step.hash}`,
    name: step.name,
    data,
    parent,
    priority: task.priority,
  };
}

/**
 * BullMQ wakes a parent when all its children are done. This runs the agent when one of them is, so that
 * a chain of short steps does not wait for a long step beside it.
 */
export function continuationJob(task: TaskRow, step: StepKey): JobSpec {
  return {
    ...workflowJob(task),
    id: `${task.key}-after-${step.hash}`,
    name: `${task.agent} after ${step.name}`,
  };
}

export const WEBHOOK_QUEUE = 'webhook';

export function deliveryJob(taskId: string, { key, taskKey, round, dueAt }: SubscriptionRow): JobSpec {
  const data = { taskId, taskKey, subscription: key };
  return { queue: WEBHOOK_QUEUE, id: `${key}-round-${round}`, name: 'deliver', data, notBefore: dueAt };
}
