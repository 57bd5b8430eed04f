import type { Agent, Artifact, AskAtOnce, Fields, Message, StoredFile } from '@backline/contracts';
import type { Queries, TaskRow } from '@backline/database';
import type { OtherRow } from '../tasks/batched-queries.ts';

/** Answers a request in the very commit that accepts it, with no worker and no charge. */
export type InlineAnswer = (
  transaction: Queries,
) => Promise<{ state: 'completed' | 'rejected'; text: string; artifacts?: Artifact[] }>;

/** The business that surrounds one client's tasks, whichever dialect they come by. Each part may refuse. */
export interface AdmissionPolicy {
  inlineAnswerFor(
    agent: Agent,
    message: Message<unknown>,
    metadata: Fields | undefined,
  ): InlineAnswer | undefined;
  /** Before anything is fetched or stored for a new task. */
  admit(): Promise<void>;
  /** Before the files of an answer are. */
  admitFiles(): Promise<void>;
  /** Absent if there is no model, or the client could not pay for any task. */
  askModel?: AskAtOnce;
  /** Replaces names among the input with what they stand for. */
  resolve(agent: Agent, fields: Fields): Promise<Fields>;
  /** Asked for a new task, and again whenever an answer has changed its input. */
  termsFor(
    agent: Agent,
    input: { fields: Fields; files: Record<string, StoredFile> },
    isRevision: boolean,
  ): Terms;
}

export interface Terms {
  /** Stored with a new task, for the hooks. */
  stored?: TaskRow['terms'];
  /** May refuse a new task, before its commit. */
  check(): Promise<void>;
  /** Written in the same statement as a new task. */
  rowsFor(task: TaskRow): OtherRow[];
  /** In the commit that accepts an answer. */
  update(transaction: Queries, task: TaskRow): Promise<void>;
  /** In the commit that accepts either, which it may refuse. With it, a new task cannot share its commit with others. */
  reserve?(transaction: Queries, task: TaskRow): Promise<void>;
}
