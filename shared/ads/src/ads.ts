import { type Caller, reachableBy, type Scope } from '@backline/accounts';
import { RefusedError, type Task, type TaskState } from '@backline/contracts';
import {
  type AdRow,
  ads,
  isUuid,
  type Page,
  type PageWanted,
  type Queries,
  readPage,
  type TaskRow,
  tasks,
} from '@backline/database';
import { withSnapshots } from '@backline/engine';
import { and, eq, gte, isNull, lte, or, type SQL } from 'drizzle-orm';
import { readVersions, type Versions } from './versions.ts';

export const AD_AGENT = 'ad';

/** A campaign is kept as one ad with three cuts. */
export function makesAds({ name }: { name: string }): boolean {
  return name === AD_AGENT || name === 'campaign';
}

/** A task of an agent that makes ads, however it was ordered, and what has been done with it since. */
export interface Ad extends AdRow, Versions {
  row: TaskRow;
  task: Task;
}

async function readAds(db: Queries, matching: SQL | undefined, page: PageWanted): Promise<Page<Ad>> {
  const selection = db
    .select({ number: ads.number, ad: ads, row: tasks })
    .from(ads)
    .innerJoin(tasks, eq(tasks.key, ads.taskKey));
  const { rows, next } = await readPage(selection, ads.number, matching, page);
  const versions = await readVersions(
    db,
    rows.map(({ row }) => row),
  );
  return {
    rows: await withSnapshots(
      db,
      rows.map(({ ad, row }) => ({
        supersededBy: null,
        earlierOnNetwork: [],
        ...versions.get(row.key),
        ...ad,
        row,
      })),
    ),
    next,
  };
}

async function readAd(db: Queries, matching: SQL | undefined): Promise<Ad | undefined> {
  return (await readAds(db, matching, { limit: 1 })).rows[0];
}

export function listAds(
  db: Queries,
  owner: string,
  state: TaskState | undefined,
  page: PageWanted,
): Promise<Page<Ad>> {
  return readAds(db, and(eq(ads.owner, owner), state && eq(tasks.state, state)), page);
}

/** By its own id, in any of the caller's businesses, or by the id that `owner` gave its task. */
export async function findAd(db: Queries, caller: Caller, owner: string, id: string): Promise<Ad> {
  const ad =
    (isUuid(id) && (await readAd(db, and(eq(ads.taskKey, id), reachableBy(db, caller, ads.owner))))) ||
    (await readAd(db, and(eq(tasks.owner, owner), eq(tasks.id, id))));
  if (ad) return ad;
  throw new RefusedError('missing', 'You have no such ad.');
}

/** For an answer that is kept under the scope's owner, whose other members may not know of another business's ad. */
export async function findAdInScope(db: Queries, caller: Caller, { owner }: Scope, id: string): Promise<Ad> {
  const ad = await findAd(db, caller, owner, id);
  if (ad.owner === owner) return ad;
  throw new RefusedError(
    'missing',
    'That ad belongs to another of your businesses. Name it in X-Business-Id.',
  );
}

export async function findLatestAd(db: Queries, owner: string): Promise<Ad> {
  const latest = await readAd(db, eq(ads.owner, owner));
  if (latest) return latest;
  throw new RefusedError('missing', 'You have no ad yet.');
}

/**
 * Its links work from the moment that it is made, since ad servers fetch ahead, until its last day is over.
 * Those of an ad that was replaced lead to its successor.
 */
export async function findLinkedAd(db: Queries, token: string, today: string): Promise<Ad | undefined> {
  const [linked] = await db.select().from(ads).where(eq(ads.token, token));
  if (!linked) return undefined;
  return readAd(
    db,
    and(eq(ads.taskKey, linked.successor ?? linked.taskKey), eq(tasks.state, 'completed'), notOverBy(today)),
  );
}

export function listOnAir(db: Queries, day: string, page: PageWanted): Promise<Page<Ad>> {
  const hasBegun = or(isNull(ads.startDate), lte(ads.startDate, day));
  return readAds(
    db,
    and(eq(ads.networkActive, true), eq(tasks.state, 'completed'), hasBegun, notOverBy(day)),
    page,
  );
}

function notOverBy(day: string): SQL | undefined {
  return or(isNull(ads.endDate), gte(ads.endDate, day));
}
