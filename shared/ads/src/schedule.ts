import { randomUUID } from 'node:crypto';
import { type Fields, flagField } from '@backline/contracts';
import { type AdRow, ads, type Queries, type TaskRow } from '@backline/database';
import type { OtherRow } from '@backline/engine';
import { eq } from 'drizzle-orm';

export type Schedule = Pick<AdRow, 'startDate' | 'endDate' | 'networkActive'>;

export function isDraft({ draft }: Fields): boolean {
  return flagField.safeParse(draft).data === true;
}

/** Takes input that the agent's own schema has passed. */
export function scheduleIn(fields: Fields): Schedule {
  const { startDate, endDate, networkActive = false } = fields;
  const day = (given: unknown): string | null => (given ? String(given) : null);
  return {
    startDate: day(startDate),
    endDate: day(endDate),
    networkActive: flagField.parse(networkActive) && !isDraft(fields),
  };
}

/** The row that lists a new task as an ad. */
export function listingOf({ key, owner }: TaskRow, schedule: Schedule): OtherRow {
  const row: typeof ads.$inferInsert = {
    taskKey: key,
    owner,
    token: randomUUID().replaceAll('-', ''),
    ...schedule,
  };
  return { table: ads, row };
}

export async function setSchedule(db: Queries, { key }: TaskRow, schedule: Schedule): Promise<void> {
  await db.update(ads).set(schedule).where(eq(ads.taskKey, key));
}
