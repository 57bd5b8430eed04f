/** Keeps a statement's parameters well under PostgreSQL's limit. */
const LARGEST_GROUP = 200;

/**
 * Makes calls share round trips: those that come while one is under way go together in the next. A lone
 * call waits for nothing. `run` gives a result for each item, in order, and starts only after every one of
 * its calls was made, so it sees whatever their callers had seen.
 */
export function batched<Item, Result>(
  run: (items: Item[]) => Promise<(Result | Promise<Result>)[]>,
): (item: Item) => Promise<Result> {
  const waiting: {
    item: Item;
    resolve(result: Result | Promise<Result>): void;
    reject(error: unknown): void;
  }[] = [];
  let isRunning = false;

  async function drain(): Promise<void> {
    while (waiting.length > 0) {
      const group = waiting.splice(0, LARGEST_GROUP);
      try {
        const results = await run(group.map(({ item }) => item));
        for (const [index, result] of results.entries()) group[index]?.resolve(result);
      } catch (error) {
        for (const { reject } of group) reject(error);
      }
    }
    isRunning = false;
  }

  return (item) =>
    new Promise((resolve, reject) => {
      waiting.push({ item, resolve, reject });
      // After the other requests that this turn of the event loop has read.
      if (!isRunning) setImmediate(drain);
      isRunning = true;
    });
}
