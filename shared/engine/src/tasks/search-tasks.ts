import type { TaskState } from '@backline/contracts';
import { events, type Queries, tasks } from '@backline/database';
import { and, eq, type SQL, sql } from 'drizzle-orm';
import { readTaskPage } from './list-tasks.ts';

export interface TaskSearch {
  /** Each of its words must be in the task's input or its latest message, in any case. */
  text?: string;
  agent?: string;
  state?: TaskState;
  pageSize: number;
  pageToken?: string;
}

// The JSON is searched as text, because PostgreSQL's JSON operators fail on a document that holds a NUL.
const FIELD_NAME = String.raw`"\w+":`;
const MESSAGE = String.raw`"text": ?"((?:[^"\\]|\\.)*)"`;

/** One owner's tasks of every agent, most recently changed first. */
export function searchTasks(
  db: Queries,
  owner: string,
  { text = '', agent, state, ...page }: TaskSearch,
): ReturnType<typeof readTaskPage> {
  const matching = and(
    eq(tasks.owner, owner),
    agent ? eq(tasks.agent, agent) : undefined,
    state && eq(tasks.state, state),
    ...(text.match(/\S+/g) ?? []).map(mentions),
  );
  return readTaskPage(db, matching, page);
}

function mentions(word: string): SQL {
  const pattern = patternFor(word);
  return sql`(regexp_replace(${tasks.fields}::text, ${FIELD_NAME}, '', 'g') ~ ${pattern} or exists (
    select from ${events} where ${events.taskKey} = ${tasks.key} and ${events.id} = ${tasks.lastEvent}
      and substring(${events.change}::text from ${MESSAGE}::text) ~ ${pattern}))`;
}

/** Matches the word literally, as JSON spells it. Cases are listed, since a database in the C locale folds only ASCII. */
function patternFor(word: string): string {
  return JSON.stringify(word)
    .slice(1, -1)
    .replace(/[\\^$.|?*+()[\]{}]/g, '\\$&')
    .replace(/\p{Cased}/gu, (letter) => `(?:${letter}|${letter.toLowerCase()}|${letter.toUpperCase()})`);
}
