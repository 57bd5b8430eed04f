import type { AdInput } from '@backline/brief';
import { type StepInput, TaskError, writeAdScript } from '@backline/contracts';
import { countWords } from '@backline/spoken';
import { type AdTask, type Brief, scriptWording } from './brief.ts';
import { faultsOf, omissionWarnings } from './check-script.ts';
import { deliveredScript } from './revision.ts';
import type { FirstScript, Script } from './written-script.ts';

type Rejected = StepInput<typeof writeAdScript>['rejected'];

/** The brief for one length. */
type Order = Brief & { seconds: number };

const MAX_REWRITES = 2;

/** The script to try first: that of the revised ad, the copy as given, or a newly written one. */
export async function firstScript(
  task: AdTask,
  input: AdInput,
  brief: Order,
  maxWords: number,
): Promise<FirstScript> {
  const earlier = deliveredScript(task, input, brief);
  if (earlier) return earlier;
  if (brief.verbatim)
    return { script: { script: brief.copy, provider: 'verbatim', warnings: [] }, kept: false };

  const { script, faults } = await write(task, brief, maxWords, []);
  if (faults.length === 0) return { script, kept: false };
  throw new TaskError(
    `The model's script was still wrong after ${MAX_REWRITES} rewrites. ${faults.join(' ')} Add what is missing to the copy, or set verbatim.`,
  );
}

/** A faithful script of fewer words, if the writer can give one. */
export async function shorterScript(
  task: AdTask,
  brief: Order,
  long: Script,
  excessWords: number,
): Promise<Script | undefined> {
  const words = spokenWords(long, brief);
  const maxWords = Math.max(countWords(brief.business) + 1, words - excessWords);
  const reason = `Read aloud, it is too long. It has ${words} spoken words; shorten it to at most ${maxWords}.`;
  const { script, faults } = await write(task, brief, maxWords, [{ script: long.script, reason }]);
  return faults.length === 0 && spokenWords(script, brief) < words ? script : undefined;
}

export function spokenWords({ script }: Script, brief: Brief): number {
  return countWords(scriptWording(script, brief).spoken);
}

/** Each call to the model is a step of its own, so a crash or a retry repeats none that finished. */
async function write(
  task: AdTask,
  brief: Order,
  maxWords: number,
  rejected: Rejected,
  rewrites = 0,
): Promise<{ script: Script; faults: string[] }> {
  const { business, copy, tone, language, dj, audience, abridge, seconds } = brief;
  const title =
    rewrites > 0 ? 'Correcting the script' : rejected.length > 0 ? 'Shortening the script' : undefined;
  const script = await task.step(
    writeAdScript,
    { business, copy, tone, language, dj, audience, abridge, seconds, maxWords, rejected },
    title,
  );
  // The rules use no words but the user's.
  if (script.provider === 'offline') return { script, faults: [] };

  const faults = faultsOf(script.script, brief);
  if (faults.length > 0 && rewrites < MAX_REWRITES) {
    return write(
      task,
      brief,
      maxWords,
      [...rejected, { script: script.script, reason: faults.join(' ') }],
      rewrites + 1,
    );
  }
  return {
    script: { ...script, warnings: [...script.warnings, ...omissionWarnings(script.script, copy)] },
    faults,
  };
}
