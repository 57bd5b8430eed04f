import { flagField } from '@backline/contracts';
import { ads, type Queries, type TaskRow } from '@backline/database';
import { and, eq, inArray } from 'drizzle-orm';
import { ancestorsOf } from './task-records.ts';

/** The keys of the ads that a task revises, directly or not, and that are on the network. The nearest comes first. */
async function earlierOnNetwork(db: Queries, task: TaskRow): Promise<string[]> {
  const keys: string[] = [];
  for await (const { key, state } of ancestorsOf(db, task)) if (state === 'completed') keys.push(key);
  if (keys.length === 0) return [];
  const active = await db
    .select({ key: ads.taskKey })
    .from(ads)
    .where(and(inArray(ads.taskKey, keys), eq(ads.networkActive, true)));
  return keys.filter((key) => active.some((ad) => ad.key === key));
}

/** The warning for a revised ad, whose earlier version goes on airing until it is replaced. */
export async function stillOnNetwork(db: Queries, task: TaskRow): Promise<string | undefined> {
  if (flagField.safeParse(task.fields.draft).data) return undefined;
  const [earlier] = await earlierOnNetwork(db, task);
  if (!earlier) return undefined;
  return `The earlier version, ad ${earlier}, is still on the network. To air this one in its place, send "replace with ${task.key}" to this agent, or run: backline ads replace ${task.key}`;
}
