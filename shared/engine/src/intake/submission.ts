import { randomUUID } from 'node:crypto';
import { type Agent, type Fields, InputError, type Message, type Webhook } from '@backline/contracts';
import { type Grant, type Queries, requests, type TaskRow } from '@backline/database';
import type { BatchedQueries } from '../tasks/batched-queries.ts';
import { digestOf } from '../tasks/digest.ts';
import type { AdmissionPolicy } from './admission.ts';
import type { Upload } from './uploads.ts';

/** Who is asking. */
export interface Client {
  owner: string;
  /** Whether the URLs that it supplies may lead to this machine's own ports. */
  mayReachLoopback: boolean;
  /** Present for a user, whose streams and webhooks end with their access. */
  grant?: Grant;
  admission?: AdmissionPolicy;
  /** The `traceparent` of its request, if that is traced. */
  trace?: string;
}

/** A client's message, in no dialect. It starts a task, or answers the question of one. */
export interface Submission {
  agent: Agent;
  dialect: string;
  /** The task to answer. With `clientNamesTasks`, also the id to give a new one. */
  taskId?: string;
  clientNamesTasks?: boolean;
  contextId?: string;
  /** The agent itself is meant, even if it would route this request to another. */
  direct?: boolean;
  /**
   * Names a chat whose client does not keep track of tasks. Its message answers the question that was
   * lately asked in that chat, if there is one, and otherwise starts a task whatever its `taskId`.
   */
  thread?: string;
  /** With no id, a message is the same as an earlier one to its task that has the same content. */
  message: Omit<Message<Upload>, 'id' | 'role'> & { id?: string };
  metadata?: Fields;
  /** Registered in the same commit, so that it misses nothing. With no id, it takes the task's. */
  webhook?: Omit<Webhook, 'id'> & { id?: string };
}

export interface Request extends Submission, Client {
  message: Message<Upload>;
  /** Absent if this message cannot be a repeat of another. */
  identity: { messageId: string; digest: string } | undefined;
}

export function requestOf(client: Client, submission: Submission): Request {
  const { agent, taskId, message, metadata } = submission;
  const digest = digestOf([agent.name, taskId, message.parts, message.metadata, metadata]);
  const messageId = message.id ?? (taskId === undefined ? undefined : digest);
  return {
    ...submission,
    ...client,
    message: { ...message, id: messageId ?? randomUUID(), role: 'user' },
    identity: messageId !== undefined && agent.idempotent ? { messageId, digest } : undefined,
  };
}

/** The task that has already taken this message. */
export async function findRepeated(
  queries: BatchedQueries,
  { owner, identity }: Request,
): Promise<TaskRow | undefined> {
  if (!identity) return undefined;
  const earlier = await queries.taker({ owner, messageId: identity.messageId });
  if (!earlier || earlier.digest === identity.digest) return earlier?.task;
  throw InputError.of('messageId', 'was already used for a different message. Give each message its own id.');
}

export async function recordRequest(
  db: Queries,
  { owner, identity }: Request,
  taskKey: string,
): Promise<void> {
  if (identity) await db.insert(requests).values({ owner, taskKey, ...identity });
}
