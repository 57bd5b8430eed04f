import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { defineStep, handleStep, z } from 'backline';
import { candidates } from './candidates.ts';
import { parse } from './parse.ts';

export const LIMIT_MS = 1000;
const SHOWN = 3;

const trials = z.object({
  matches: z.array(z.string()),
  nonMatches: z.array(z.string()),
  /** The text on which the expression ran out of time. Nothing is tried after it. */
  stalledOn: z.string().optional(),
  /** Why it cannot be run. The parser knows newer syntax than some versions of Node.js. */
  unrunnable: z.string().optional(),
});
export type Trials = z.infer<typeof trials>;

export const tryExamples = defineStep({
  name: 'try-regex',
  title: 'Trying examples',
  input: z.object({ pattern: z.string(), flags: z.string() }),
  output: trials,
});

export async function runTrials(pattern: string, flags: string, signal: AbortSignal): Promise<Trials> {
  const tree = parse(pattern, flags);
  if ('problem' in tree) return { matches: [], nonMatches: [], unrunnable: tree.problem };
  let worker: Worker | undefined;
  try {
    const texts = candidates(tree, flags);
    worker = new Worker(new URL('./trials.worker.js', import.meta.url), {
      workerData: { pattern, flags, texts, limitMs: LIMIT_MS },
      execArgv: [],
    });
    const [verdicts]: boolean[][] = await once(worker, 'message', { signal });
    const judged = (verdict: boolean): string[] =>
      texts.filter((_, index) => verdicts?.[index] === verdict).slice(0, SHOWN);
    return { matches: judged(true), nonMatches: judged(false), stalledOn: texts[verdicts?.length ?? 0] };
  } catch (error) {
    const { name, message } = Object(error);
    if (name !== 'SyntaxError') throw error;
    return { matches: [], nonMatches: [], unrunnable: String(message).split(': ').at(-1) };
  } finally {
    await worker?.terminate();
  }
}

export const trialRunner = handleStep(tryExamples, ({ pattern, flags }, { signal }) =>
  runTrials(pattern, flags, signal),
);
