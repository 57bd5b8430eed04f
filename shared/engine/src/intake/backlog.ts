import type { Config } from '@backline/config';
import { RefusedError } from '@backline/contracts';
import { type Queries, tasks } from '@backline/database';
import { count, type SQL, sql } from 'drizzle-orm';

/** Written out, with no parameters, so that PostgreSQL sees that its partial indexes apply. */
export const IS_RUNNING: SQL = sql`${tasks.state} in ('submitted', 'working')`;

const RECOUNT_MS = 1000;
const RETRY_AFTER_SECONDS = 5;
const LONGEST_LINE = 1024;

/**
 * Fairness between owners is BullMQ's priorities. A task's is the logarithm of its place in its owner's
 * line, so anyone's first task goes before the thousandth of another, and as it moves up, so does that.
 */
export function priorityAt(tasksAhead: number): number {
  return Math.ceil(Math.log2(Math.min(tasksAhead, LONGEST_LINE) + 1));
}

/** For a query on tasks: how many of the same owner's are ahead of each. */
export const TASKS_AHEAD: SQL<number> = sql<number>`(select count(*)::int from (
  select from ${tasks} ahead
  where ahead.owner = tasks.owner and ahead.state in ('submitted', 'working') and ahead.created_at < tasks.created_at
  limit ${sql.raw(String(LONGEST_LINE))}) line)`;

interface Counts {
  all: number;
  byOwner: Map<string, number>;
}

/** How many tasks wait or work. It is counted every second, with this process's own added in between. */
export class Backlog {
  readonly #db: Queries;
  readonly #limits: Config['maxBacklog'];
  #counts: Promise<Counts> | undefined;
  #staleAt = 0;

  constructor(db: Queries, limits: Config['maxBacklog']) {
    this.#db = db;
    this.#limits = limits;
  }

  /** Makes room for one more task, or refuses it. @returns its priority. */
  async admit(owner: string): Promise<number> {
    const counts = await this.#current();
    const ahead = counts.byOwner.get(owner) ?? 0;
    if (ahead >= this.#limits.owner) {
      throw new RefusedError(
        'too-many',
        `You have ${this.#limits.owner} tasks under way, which is the limit. Let some finish first.`,
        RETRY_AFTER_SECONDS,
      );
    }
    if (counts.all >= this.#limits.all) {
      throw new RefusedError(
        'too-many',
        'The server has more work than it can take. Try again shortly.',
        RETRY_AFTER_SECONDS,
      );
    }
    counts.all++;
    counts.byOwner.set(owner, ahead + 1);
    return priorityAt(ahead);
  }

  #current(): Promise<Counts> {
    if (this.#counts && Date.now() < this.#staleAt) return this.#counts;
    this.#staleAt = Number.POSITIVE_INFINITY;
    this.#counts = this.#count().finally(() => {
      this.#staleAt = Date.now() + RECOUNT_MS;
    });
    return this.#counts;
  }

  async #count(): Promise<Counts> {
    const rows = await this.#db
      .select({ owner: tasks.owner, count: count() })
      .from(tasks)
      .where(IS_RUNNING)
      .groupBy(tasks.owner);
    return {
      all: rows.reduce((sum, row) => sum + row.count, 0),
      byOwner: new Map(rows.map((row) => [row.owner, row.count])),
    };
  }
}
