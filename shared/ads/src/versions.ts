import { ads, type Queries, type TaskRow, tasks } from '@backline/database';
import { eq, inArray, or } from 'drizzle-orm';
import { isDraft } from './schedule.ts';

/** How an ad stands among its revisions. */
export interface Versions {
  networkActive: boolean;
  /** The latest ad that was made by revising this one, directly or not. */
  supersededBy: string | null;
  /** The ads that this one revises, directly or not, or that took their place, and that are on the network. */
  earlierOnNetwork: string[];
}

/** By the key of each task that is an ad. The task `ending` counts as completed. */
export async function readVersions(
  db: Queries,
  rows: readonly TaskRow[],
  ending?: string,
): Promise<Map<string, Versions>> {
  const firsts = rows.map(({ key, lineage }) => lineage ?? key);
  const { key, revises, state } = tasks;
  const all = await db
    .select({
      key,
      revises,
      state,
      fields: tasks.fields,
      networkActive: ads.networkActive,
      successor: ads.successor,
    })
    .from(ads)
    .innerJoin(tasks, eq(key, ads.taskKey))
    .where(or(inArray(key, firsts), inArray(tasks.lineage, firsts)))
    .orderBy(ads.number);
  const byKey = new Map(all.map((ad) => [ad.key, ad]));
  const versions = new Map<string, Versions>();
  // An ad comes after all that it revises, so the last to supersede one is the latest.
  for (const ad of all) {
    const own: Versions = { networkActive: ad.networkActive, supersededBy: null, earlierOnNetwork: [] };
    versions.set(ad.key, own);
    if ((ad.state !== 'completed' && ad.key !== ending) || isDraft(ad.fields)) continue;
    for (let earlier = byKey.get(ad.revises ?? ''); earlier; earlier = byKey.get(earlier.revises ?? '')) {
      const theirs = versions.get(earlier.key);
      if (!theirs || earlier.state !== 'completed') continue;
      theirs.supersededBy = ad.key;
      // Another revision may have taken its place already.
      const airing = byKey.get(earlier.successor ?? earlier.key);
      const isEarlier = airing && airing !== ad && versions.has(airing.key);
      if (isEarlier && airing.networkActive && !own.earlierOnNetwork.includes(airing.key))
        own.earlierOnNetwork.push(airing.key);
    }
  }
  return versions;
}

export const STILL_ON_NETWORK = 'An earlier version is still on the network';

/** The warning for a revision that is about to complete, since its earlier version goes on airing until it is replaced. */
export async function stillOnNetwork(db: Queries, task: TaskRow): Promise<string | undefined> {
  const [earlier] = task.revises
    ? ((await readVersions(db, [task], task.key)).get(task.key)?.earlierOnNetwork ?? [])
    : [];
  if (!earlier) return undefined;
  return `${STILL_ON_NETWORK}, as ad ${earlier}. To air this one in its place, send "replace with ${task.key}" to this agent, or run: backline ads replace ${task.key}`;
}
