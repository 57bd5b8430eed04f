import type { Agent, Artifact, AskAtOnce, Fields, Message, StoredFile } from '@backline/contracts';
import type { AdRow, ChargeTerms, Queries } from '@backline/database';

/** Answers a request in the very commit that accepts it, with no worker and no charge. */
export type Errand = (
  transaction: Queries,
) => Promise<{ state: 'completed' | 'rejected'; text: string; artifacts?: Artifact[] }>;

/** The business that surrounds one client's tasks, whichever dialect they come by. Each part may refuse. */
export interface Desk {
  errandFor(agent: Agent, message: Message<unknown>, metadata: Fields | undefined): Errand | undefined;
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
  /** Absent if the client is not charged. */
  charge?: ChargeTerms;
  /** What it is expected to cost at providers, in dollars. */
  estimate?: number;
  /** Present if the task is an ad, which is then listed as one. */
  schedule?: Pick<AdRow, 'startDate' | 'endDate' | 'networkActive'>;
}
