import { type Caller, reachableBy } from '@backline/accounts';
import { BUILT_IN_DJS, builtInDj, type Dj, type Fields, InputError, RefusedError } from '@backline/contracts';
import {
  type DjRow,
  djs,
  isUuid,
  type Page,
  type PageWanted,
  type Queries,
  readPage,
  theRow,
} from '@backline/database';
import { and, eq } from 'drizzle-orm';

const MAX_OWN_DJS = 200;

export function listDjs(db: Queries, owner: string, page: PageWanted): Promise<Page<DjRow>> {
  return readPage(db.select().from(djs), djs.number, eq(djs.owner, owner), page);
}

export async function createDj(db: Queries, owner: string, dj: Dj): Promise<DjRow> {
  if ((await db.$count(djs, eq(djs.owner, owner))) >= MAX_OWN_DJS) {
    throw new RefusedError('conflict', `A business may have ${MAX_OWN_DJS} DJs. Delete one first.`);
  }
  return theRow(await db.insert(djs).values({ owner, dj }).returning());
}

export async function findDj(db: Queries, caller: Caller, id: string): Promise<DjRow> {
  if (builtInDj(id))
    throw new RefusedError('forbidden', 'A built-in DJ cannot be changed. Create one of your own.');
  const [row] = isUuid(id)
    ? await db
        .select()
        .from(djs)
        .where(and(eq(djs.id, id), reachableBy(db, caller, djs.owner)))
    : [];
  if (row) return row;
  throw new RefusedError('missing', 'You have no such DJ.');
}

export async function replaceDj(db: Queries, row: DjRow, dj: Dj): Promise<DjRow> {
  await db.update(djs).set({ dj }).where(eq(djs.id, row.id));
  return { ...row, dj };
}

export async function deleteDj(db: Queries, { id }: DjRow): Promise<void> {
  await db.delete(djs).where(eq(djs.id, id));
}

/** A task keeps its DJ as they were when it was accepted, so that no edit changes an ad under way. */
export async function withOwnDj(db: Queries, owner: string, fields: Fields): Promise<Fields> {
  const { dj: wanted } = fields;
  if (typeof wanted !== 'string' || wanted.trim() === '' || builtInDj(wanted)) return fields;
  const { rows } = await listDjs(db, owner, { limit: MAX_OWN_DJS });
  const name = wanted.trim().toLowerCase();
  const found = rows.filter(({ id, dj }) => id === name || dj.name.toLowerCase() === name);
  const [row, namesake] = found;
  if (namesake)
    throw InputError.of(
      'dj',
      `is the name of several of your DJs. Give an id: ${found.map(({ id }) => id).join(', ')}.`,
    );
  if (row) return { ...fields, dj: { ...row.dj, id: row.id } };
  const known = [...BUILT_IN_DJS.map(({ id }) => id), ...rows.slice(0, 10).map(({ dj }) => dj.name)];
  throw InputError.of(
    'dj',
    `names no DJ of yours. Try ${known.join(', ')}; \`backline djs\` lists them all.`,
  );
}
