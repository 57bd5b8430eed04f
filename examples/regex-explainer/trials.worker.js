// Runs on a thread of its own, because a match holds its thread until it ends or is interrupted.
import { createContext, runInContext } from 'node:vm';
import { parentPort, workerData } from 'node:worker_threads';

const { pattern, flags, texts, limitMs } = workerData;
const context = createContext({ pattern, flags, text: '' });
const verdicts = [];
try {
  for (const text of texts) {
    context.text = text;
    verdicts.push(runInContext('new RegExp(pattern, flags).test(text)', context, { timeout: limitMs }));
  }
} catch (error) {
  if (Object(error).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
}
parentPort?.postMessage(verdicts);
