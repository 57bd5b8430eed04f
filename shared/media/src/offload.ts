import { installedFile } from '@backline/config';
import type { StepContext } from '@backline/contracts';
import { runProcess } from './child-process.ts';

const NODE_FLAGS = [
  // WASI announces that it is experimental, and on Node 20 its fast calls crash during a collection.
  '--no-warnings',
  '--no-turbo-fast-api-calls',
];

/**
 * Runs heavy synchronous work as one of the programs that the build makes from `*.program.ts`. A child
 * process keeps the event loop free, stops at once when canceled, and gives all its memory back. It
 * gets its order as JSON and works on files in the step's scratch folder.
 */
export async function offload<Order>(
  program: string,
  order: Order,
  { scratch, signal }: Pick<StepContext, 'scratch' | 'signal'>,
): Promise<void> {
  const args = [...NODE_FLAGS, installedFile(`dist/${program}.program.js`)];
  await runProcess(program, process.execPath, args, {
    signal,
    folder: scratch,
    input: JSON.stringify(order),
  });
}
