const BATCH_CHARACTERS = 500_000;

/** Gathers JSON values into JSON arrays of a bounded size, each of which can be one query's parameter. */
export async function* inBatches(values: AsyncIterable<string>): AsyncGenerator<string> {
  let batch = '';
  for await (const value of values) {
    batch += batch ? `,${value}` : value;
    if (batch.length < BATCH_CHARACTERS) continue;
    yield `[${batch}]`;
    batch = '';
  }
  if (batch) yield `[${batch}]`;
}
