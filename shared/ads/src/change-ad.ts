import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { InputError, RefusedError } from '@backline/contracts';
import { type AdRow, ads, type Queries, type TaskRow, tasks } from '@backline/database';
import { withAirDates } from '@backline/delivery';
import { deleteFiles, type Engine, keepFile, removeFile } from '@backline/engine';
import { eq, inArray, or } from 'drizzle-orm';
import type { Ad } from './ads.ts';
import { type Cut, cutsOf, fileIn, filesOf } from './cuts.ts';
import { isDraft, type Schedule } from './schedule.ts';
import { readVersions } from './versions.ts';

/** Playout systems go by the dates inside a master, so new dates are written into each. */
export async function reschedule(
  engine: Engine,
  { row, task }: Ad,
  changes: Partial<Schedule>,
): Promise<void> {
  refuseUnlessMade(row);
  // The masters' bytes are moved outside the commit, which then checks that nobody else came between.
  for (;;) {
    const before = await readRow(engine.db, row.key);
    const {
      startDate = before.startDate,
      endDate = before.endDate,
      networkActive = before.networkActive,
    } = changes;
    if (startDate && endDate && endDate < startDate) {
      throw InputError.of('end_date', `is before the start, ${startDate}. Change one of them.`);
    }
    const cuts = cutsOf({ task, replaced: before.replaced });
    if (networkActive) refuseUnlessPlayable(cuts);
    const dates = { startDate: startDate ?? undefined, endDate: endDate ?? undefined };
    const replaced = { ...before.replaced };
    // Stored apart from every other copy, so that removing one that is outdated can never hit one in use.
    const place = { key: randomUUID(), owner: row.owner, lineage: row.lineage ?? row.key };
    const hasNewDates = startDate !== before.startDate || endDate !== before.endDate;
    for (const { wav } of cuts) {
      if (!wav || !hasNewDates) continue;
      const content = withAirDates(await engine.storage.get(wav.key), dates);
      replaced[wav.name] = await keepFile(engine, place, { ...wav, content });
    }
    const isStored = await engine.db.transaction(async (transaction) => {
      if (!isDeepStrictEqual(await readRow(transaction, row.key, 'locked'), before)) return false;
      await transaction
        .update(ads)
        .set({
          startDate,
          endDate,
          networkActive,
          replaced,
          successor: networkActive ? null : before.successor,
        })
        .where(eq(ads.taskKey, row.key));
      // A revision starts from these fields.
      await transaction
        .update(tasks)
        .set({ fields: { ...row.fields, ...dates } })
        .where(eq(tasks.key, row.key));
      return true;
    });
    const [kept, outdated] = isStored ? [replaced, before.replaced] : [before.replaced, replaced];
    for (const [name, file] of Object.entries(outdated)) {
      if (file && file.key !== kept[name]?.key) await removeFile(engine, file.key);
    }
    if (isStored) return;
  }
}

/** Puts an ad on the network, and in the same commit takes off those that it revises. Their lasting links then play it. */
export async function replaceEarlier(transaction: Queries, { row, task }: Ad, today: string): Promise<void> {
  refuseUnlessMade(row);
  const first = row.lineage ?? row.key;
  await transaction
    .select({ key: tasks.key })
    .from(tasks)
    .where(or(eq(tasks.key, first), eq(tasks.lineage, first)))
    .orderBy(tasks.key)
    .for('no key update');
  const { replaced, networkActive, endDate } = await readRow(transaction, row.key);
  if (endDate && endDate < today)
    throw new RefusedError(
      'conflict',
      `This ad's last day, ${endDate}, is over, so nothing would air. Give it new dates first.`,
    );
  const earlier = (await readVersions(transaction, [row])).get(row.key)?.earlierOnNetwork ?? [];
  if (earlier.length === 0 && !networkActive) {
    throw new RefusedError(
      'conflict',
      'No earlier version of this ad is on the network. Set network_active to put it on.',
    );
  }
  refuseUnlessPlayable(cutsOf({ task, replaced }));
  await transaction
    .update(ads)
    .set({ networkActive: false, successor: row.key })
    .where(or(inArray(ads.taskKey, earlier), inArray(ads.successor, earlier)));
  await transaction.update(ads).set({ networkActive: true, successor: null }).where(eq(ads.taskKey, row.key));
}

function refuseUnlessMade({ state, fields }: TaskRow): void {
  if (state !== 'completed')
    throw new RefusedError('conflict', `This ad is ${state}. Only a completed one can be scheduled.`);
  if (isDraft(fields))
    throw new RefusedError('conflict', 'This is a draft. Revise it to make the ad, and schedule that.');
}

function refuseUnlessPlayable(cuts: Cut[]): void {
  if (cuts.some(({ mp3 }) => !mp3))
    throw new RefusedError('conflict', 'An MP3 of this ad was deleted. Revise the ad to make it again.');
}

export function deleteAdFile(engine: Engine, { row, task }: Ad, name: string): Promise<void> {
  return deleteFiles(engine, row, async (transaction) => {
    const { replaced, networkActive } = await readRow(transaction, row.key, 'locked');
    const current = fileIn({ task, replaced }, name);
    if (networkActive && current.mediaType === 'audio/mpeg') {
      throw new RefusedError('conflict', 'The network plays this file. Set network_active to false first.');
    }
    await transaction
      .update(ads)
      .set({ replaced: { ...replaced, [name]: null } })
      .where(eq(ads.taskKey, row.key));
    const delivered = filesOf({ task, replaced: {} }).filter((file) => file.name === name);
    return [...new Set([current, ...delivered].map(({ key }) => key))];
  });
}

async function readRow(db: Queries, key: string, lock?: 'locked'): Promise<AdRow> {
  // Through its task, whose row every deletion locks first too.
  if (lock) await db.select({ key: tasks.key }).from(tasks).where(eq(tasks.key, key)).for('no key update');
  const [row] = await db.select().from(ads).where(eq(ads.taskKey, key));
  if (row) return row;
  throw new RefusedError('missing', 'This ad has just been deleted.');
}
