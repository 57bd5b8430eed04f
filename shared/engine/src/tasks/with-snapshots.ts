import type { Task } from '@backline/contracts';
import type { Queries, TaskRow } from '@backline/database';
import { loadSnapshots } from './task-records.ts';

/** Each row with its task as it stands. A task that has been deleted meanwhile is left out. */
export async function withSnapshots<Item extends { row: TaskRow }>(
  db: Queries,
  items: readonly Item[],
): Promise<Array<Item & { task: Task }>> {
  const rows = items.map(({ row }) => row);
  const tasks = new Map((await loadSnapshots(db, rows)).map((task) => [task.key, task]));
  return items.flatMap((item) => {
    const task = tasks.get(item.row.key);
    return task ? { ...item, task } : [];
  });
}
