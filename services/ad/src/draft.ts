import {
  type ComplianceNote,
  estimateFit,
  type Fit,
  type Fitting,
  legalPace,
  wordBudget,
  wordsPerSecond,
} from '@backline/brief';
import { countWords, joinSpoken } from '@backline/spoken';
import type { Brief } from './brief.ts';
import { type Cast, chooseVoice, fittingOf } from './cast.ts';
import { cannotFit } from './fit-advice.ts';
import { legalBeside, smallPrintRemedy, withOffersThatFit } from './flyer.ts';
import type { Job, Tasks } from './job.ts';
import { notesOn } from './notes.ts';
import { firstScript, shorterScript, spokenWords } from './script.ts';
import { type Worded, word } from './wording.ts';
import type { Script } from './written-script.ts';

/** The words of one cut, before any is read. */
export interface Words {
  /** As it was sized for this cut. */
  brief: Brief;
  /** Absent for the user's own recording, whose `main` is empty. */
  script: Script | undefined;
  main: Worded;
  legal: Worded | undefined;
  /** Delivered or approved, so that it may not be rewritten. */
  kept: boolean;
  fit: Fit;
}

export interface Draft extends Words {
  seconds: number;
  cast: Cast;
  notes: ComplianceNote[];
}

export const MAX_SHORTENINGS = 2;
/** Text this much longer than the estimate allows cannot fit, so nobody is paid to read it. */
const HOPELESS = 1.6;

/** A script that is fitted by the estimate alone. It buys no voice and no music. */
export async function draftCut(tasks: Tasks, job: Job): Promise<Draft> {
  const cast = await chooseVoice(tasks.whole, job, true);
  const fitting = fittingOf(job, cast);
  let words = await firstWords(tasks, job, cast);
  for (let shortenings = 0; shortenings < MAX_SHORTENINGS && words.fit.verdict === 'long'; shortenings++)
    words = (await fewerWords(tasks, job, cast, words, words.fit.difference)) ?? words;
  const notes = notesOn(job, words.main.display, words.legal?.display ?? '', legalPace(words.fit, fitting));
  return { ...words, seconds: job.slot.seconds, cast, notes };
}

/** The voice and the first words for it. Words that plainly cannot fit fail here, before anything but a script is bought. */
export async function wordsToRead(tasks: Tasks, job: Job): Promise<{ cast: Cast; words: Words }> {
  const cast = await chooseVoice(tasks.whole, job);
  const words = await firstWords(tasks, job, cast);
  const { fit, brief } = words;
  const fitting = fittingOf(job, cast);
  if (isHopeless(fit.words.main, 'main', fitting) || isHopeless(fit.words.legal, 'legal', fitting))
    throw cannotFit(fit, job.slot, smallPrintRemedy(brief));
  return { cast, words };
}

/** By the estimate of the first script. */
export async function mayNotFit(tasks: Tasks, job: Job): Promise<boolean> {
  return job.recording !== undefined || (await wordsToRead(tasks, job)).words.fit.verdict === 'long';
}

/** The words to try first: approved, delivered before, given verbatim or newly written. */
async function firstWords(tasks: Tasks, job: Job, cast: Cast): Promise<Words> {
  const { input, slot, recording, approved } = job;
  if (recording) return wordsOf(tasks, job, cast, { brief: job.brief, script: undefined, kept: false });
  const fitting = fittingOf(job, cast);
  const brief = withOffersThatFit(job.brief, fitting);
  const legalWords = countWords(
    joinSpoken((await word(tasks.whole, brief.legal, brief, true)).sentences).text,
  );
  // Nobody is paid to write a script beside legal text that cannot fit.
  if (isHopeless(legalWords, 'legal', fitting)) {
    const { fit } = await wordsOf(tasks, job, cast, { brief, script: undefined, kept: false });
    throw cannotFit(fit, slot, smallPrintRemedy(brief));
  }

  const maxWords = wordBudget(legalWords, fitting);
  const first = approved
    ? { script: approved, kept: true }
    : await firstScript(tasks.cut, input, { ...brief, seconds: slot.seconds }, maxWords);
  const words = await wordsOf(tasks, job, cast, { brief, ...first });
  const count = spokenWords(first.script, brief);
  return isHopeless(count, 'main', fitting)
    ? ((await fewerWords(tasks, job, cast, words, count - maxWords)) ?? words)
    : words;
}

function isHopeless(count: number, part: 'main' | 'legal', fitting: Fitting): boolean {
  return count > fitting.seconds * wordsPerSecond(fitting) * fitting.maxTempo[part] * HOPELESS;
}

/** Undefined if the script may not be shortened, or the writer has nothing shorter. */
export async function fewerWords(
  tasks: Tasks,
  job: Job,
  cast: Cast,
  words: Words,
  excess: number,
): Promise<Words | undefined> {
  const { brief, script: long, kept } = words;
  const script =
    long &&
    !kept &&
    !brief.verbatim &&
    (await shorterScript(tasks.cut, { ...brief, seconds: job.slot.seconds }, long, excess));
  return script ? wordsOf(tasks, job, cast, { brief, script, kept }) : undefined;
}

async function wordsOf(
  { whole, cut }: Tasks,
  job: Job,
  cast: Cast,
  chosen: Pick<Words, 'brief' | 'script' | 'kept'>,
): Promise<Words> {
  const { brief, script } = chosen;
  const small = script ? legalBeside(script.script, job.brief) : brief.legal;
  const [main, legal] = await Promise.all([
    word(cut, script?.script ?? '', brief, false),
    small ? word(whole, small, brief, true) : undefined,
  ]);
  return {
    ...chosen,
    main,
    legal,
    fit: estimateFit(main.sentences, legal?.sentences ?? [], fittingOf(job, cast)),
  };
}
