import type { Agent, Artifact, Fields, Message } from '@backline/contracts';
import type { Queries, TaskRow } from '@backline/database';

/** Answers a request in the very commit that accepts it, with no worker and no charge. */
export type Errand = (
  transaction: Queries,
) => Promise<{ state: 'completed' | 'rejected'; text: string; artifacts?: Artifact[] }>;

/** The business that surrounds one client's tasks, whichever dialect they come by. Each part may refuse. */
export interface Desk {
  errandFor(agent: Agent, message: Message<unknown>, metadata: Fields | undefined): Errand | undefined;
  /** Before anything is fetched or stored for a new task. */
  admit(): Promise<void>;
  /** Replaces names among the input with what they stand for. */
  resolve(agent: Agent, fields: Fields): Promise<Fields>;
  /** In the commit that accepts a task, or an answer to its question. */
  record(transaction: Queries, agent: Agent, task: TaskRow): Promise<void>;
}
