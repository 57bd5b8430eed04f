import type { Queries } from './database.ts';

/**
 * For a query that runs all the time, and takes longer to build than to run. It is built once for each
 * connection. With no name PostgreSQL does not keep it, so a pooler in front of it does no harm.
 */
export function builtOnce<Query>(
  build: (db: Queries) => { prepare(name: string): Query },
): (db: Queries) => Query {
  const built = new WeakMap<object, Query>();
  return (db) => {
    const query = built.get(db._.session) ?? build(db).prepare('');
    built.set(db._.session, query);
    return query;
  };
}
