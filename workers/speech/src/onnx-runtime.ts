import { writeFile } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import type { Runtime } from 'sherpa-onnx-node';

const SETTINGS_FILE = 'onnx-runtime.cfg';

/** How a program runs its model, on at most so many threads. It leaves a file in the working folder. */
export async function runtimeFor(threads: number): Promise<Runtime> {
  // By default a thread with nothing to do spins, on a core that the mixer or the composer could use.
  await writeFile(SETTINGS_FILE, 'SessionConfig.session.intra_op.allow_spinning=0\n');
  return { numThreads: Math.min(threads, availableParallelism()), provider: `cpu:${SETTINGS_FILE}` };
}
