import { ads, type Queries, type TaskRow, tasks } from '@backline/database';
import { eq, inArray, or } from 'drizzle-orm';
import { isDraft } from './schedule.ts';

/** How an ad stands among its revisions. */
export interface Versions {
  networkActive: boolean;
  /** The latest ad that was made by revising this one, directly or not. */
  supersededBy: string | null;
  /** The ads that this one revises, directly or not, and that are on the network. */
  earlierOnNetwork: string[];
}

/** By the key of each task that is an ad. */
export async function readVersions(db: Queries, rows: readonly TaskRow[]): Promise<Map<string, Versions>> {
  const firsts = rows.map(({ key, lineage }) => lineage ?? key);
  const { key, revises, state } = tasks;
  const all = await db
    .select({ key, revises, state, fields: tasks.fields, networkActive: ads.networkActive })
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
    if (ad.state !== 'completed' || isDraft(ad.fields)) continue;
    for (let earlier = byKey.get(ad.revises ?? ''); earlier; earlier = byKey.get(earlier.revises ?? '')) {
      const theirs = versions.get(earlier.key);
      if (!theirs || earlier.state !== 'completed') continue;
      theirs.supersededBy = ad.key;
      if (earlier.networkActive) own.earlierOnNetwork.push(earlier.key);
    }
  }
  return versions;
}
