import { json } from 'node:stream/consumers';

/** The other end of `offload`: reads the order, does the work, and reports a failure in one line. */
export async function runProgram<Order>(work: (order: Order) => Promise<void>): Promise<void> {
  try {
    await work((await json(process.stdin)) as Order);
  } catch (error) {
    process.stderr.write(error instanceof Error ? error.message : String(error));
    process.exitCode = 1;
  }
}
