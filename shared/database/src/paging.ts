import { and, desc, lt, type SQL } from 'drizzle-orm';
import type { PgColumn } from 'drizzle-orm/pg-core';

/** A place in a list, newest first. It is a position, not a count, so new rows shift nothing. */
export interface PageWanted {
  limit: number;
  before?: number;
}

export interface Page<Row> {
  rows: Row[];
  /** The `before` of the next page, if there is one. */
  next: number | undefined;
}

interface Selection<Row> {
  where(condition: SQL | undefined): { orderBy(order: SQL): { limit(count: number): PromiseLike<Row[]> } };
}

export async function readPage<Row extends { number: number }>(
  selection: Selection<Row>,
  number: PgColumn,
  matching: SQL | undefined,
  { limit, before }: PageWanted,
): Promise<Page<Row>> {
  const found = await selection
    .where(and(matching, before === undefined ? undefined : lt(number, before)))
    .orderBy(desc(number))
    .limit(limit + 1);
  const rows = found.slice(0, limit);
  return { rows, next: found.length > limit ? rows.at(-1)?.number : undefined };
}
