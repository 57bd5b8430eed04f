import type { Fields, StepContext, TaskError } from '@backline/contracts';
import type { Grant, Queries, TaskRow } from '@backline/database';
import type { SQL } from 'drizzle-orm';
import type { PgColumn, PgTable } from 'drizzle-orm/pg-core';

export type RecordCost = NonNullable<StepContext['recordCost']>;

/** What a task's result must say that its agent cannot know. */
interface Amendment {
  /** Added to its report, unless the agent gave them. */
  fields: Fields;
  warning: string | undefined;
}

/** The engine knows no product and no price. They reach it through these, and through each client's `AdmissionPolicy`. */
export interface Hooks {
  /** In the commit that tells a new estimate, in dollars. @returns why the task must end, if it must. */
  onEstimate(transaction: Queries, task: TaskRow, dollars: number): Promise<TaskError | undefined>;
  /** In the commit that ends a task. */
  onEnd(transaction: Queries, task: TaskRow, isOurFault: boolean): Promise<void>;
  costsOf(db: Queries, step: { taskKey: string; hash: string }, stopping: AbortSignal): RecordCost;
  amend(db: Queries, task: TaskRow): Promise<Amendment>;
  /** Whether the user behind a stream or a webhook may still see this owner's tasks. */
  hasAccess(db: Queries, grant: Grant, owner: string): Promise<boolean>;
  /** A condition on `tasks`, without which retention spares one. */
  mayExpire(db: Queries): SQL;
  /** Other tables whose rows can name a task's files, which must then stay. */
  fileHolders: Array<PgTable & { taskKey: PgColumn }>;
}
