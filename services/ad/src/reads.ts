import type { AdInput } from '@backline/brief';
import { MUSIC_SHARE } from '@backline/brief/slot';
import { castVoice } from '@backline/contracts';
import { countWords } from '@backline/spoken';
import { type AdTask, type Brief, legalWording, scriptWording } from './brief.ts';
import { wishFor } from './dj.ts';
import { NORMAL, overrun, type Slot, tightSeconds } from './fit.ts';
import { tooLong, wordsToCut } from './fit-advice.ts';
import { smallPrintRemedy } from './flyer.ts';
import type { Reads } from './lay-out.ts';
import { PACE } from './pace.ts';
import { type Cast, type Read, readAloud } from './read-aloud.ts';
import { deliveredOfflineVoice, deliveredSpeed } from './revision.ts';
import { firstScript, shorterScript, spokenWords } from './script.ts';
import { estimateSpeed, roundSpeed, speedLimit } from './speed.ts';

interface Job {
  input: AdInput;
  brief: Brief;
  slot: Slot;
}

const MAX_SHORTENINGS = 2;
/** Text this much longer than the estimate allows cannot fit, so nobody is paid to read it. */
const HOPELESS = 1.6;

/**
 * The main read, unless the user recorded it, and the legal text, which is always read apart. The casting
 * and the legal read do not depend on the slot, so they are steps of the `whole` task, which its cuts share.
 */
export async function recordVoices(
  { whole, cut }: Record<'whole' | 'cut', AdTask>,
  job: Job,
  recording: Read | undefined,
): Promise<Reads> {
  const { brief, slot } = job;
  const small = legalWording(brief);
  if (recording && !small) return { main: recording, legal: undefined };

  const cast = await chooseVoice(whole, job);
  refuseHopeless(
    'legal',
    countWords(small?.spoken ?? ''),
    cast.wordsPerSecond * slot.maxTempo.legal,
    slot.seconds / 2,
    slot,
    smallPrintRemedy(brief),
  );
  const reading = small && readAloud(whole, small.display, { brief, cast, isLegal: true });
  const [main, legal] = await Promise.all([recording ?? readScript(cut, job, cast, reading), reading]);
  return { main, legal };
}

async function chooseVoice(task: AdTask, { input, brief }: Job): Promise<Cast> {
  const { copy, business, language, legalLanguage, verbatim } = brief;
  const passages = [
    { field: 'copy', text: scriptWording(copy, brief).spoken, language },
    { field: 'business', text: copy && !verbatim ? scriptWording(business, brief).spoken : '', language },
    { field: 'legal', text: legalWording(brief)?.spoken ?? '', language: legalLanguage },
  ];
  const voice = brief.voice ?? brief.dj?.voice;
  const wish = voice === undefined ? wishFor(brief) : undefined;
  const cast = await task.step(castVoice, {
    voice,
    wish,
    offlineVoice: deliveredOfflineVoice(task, input),
    passages: passages.filter(({ text }) => text !== ''),
  });
  return cast.maxWordsPerMinute ? { ...cast, wordsPerSecond: PACE[brief.tone] / 60 } : cast;
}

/** Gets a script and has it read. While it is too long at its natural pace, the writer shortens it. */
async function readScript(
  task: AdTask,
  { input, brief, slot }: Job,
  cast: Cast,
  legal: Promise<Read> | undefined,
): Promise<Read> {
  const legalSeconds = countWords(legalWording(brief)?.spoken ?? '') / cast.wordsPerSecond;
  const mainSeconds = Math.max(slot.seconds * (1 - MUSIC_SHARE) - legalSeconds, slot.seconds / 4);
  const maxWords = Math.floor(mainSeconds * cast.wordsPerSecond);
  const fastest = cast.wordsPerSecond * slot.maxTempo.main;
  let { script, kept } = await firstScript(task, input, brief, maxWords);
  const mayShorten = !kept && !brief.verbatim;

  if (mayShorten && isHopeless(spokenWords(script, brief), fastest, slot)) {
    script = (await shorterScript(task, brief, script, spokenWords(script, brief) - maxWords)) ?? script;
  }
  refuseHopeless(
    'copy',
    spokenWords(script, brief),
    fastest,
    slot.seconds - legalSeconds / slot.maxTempo.legal,
    slot,
  );

  const maxSpeed = speedLimit(cast, brief, slot);
  const delivered = deliveredSpeed(task, slot.seconds);
  for (let shortenings = 0; ; shortenings++) {
    const speed =
      maxSpeed > 1 ? roundSpeed(estimateSpeed(script.script, brief, slot, delivered), maxSpeed) : 1;
    const read = await readAloud(task, script.script, { brief, cast, isLegal: false, maxSpeed }, speed);
    // The rules shorten by whole sentences, which costs more than a quicker read does.
    const allowed = brief.abridge && script.provider === 'offline' ? slot.maxTempo : NORMAL;
    const tempo = { ...allowed, main: allowed.main / speed };
    const excess = overrun({ main: read.take, legal: (await legal)?.take }, slot.seconds, tempo);
    const pace = spokenWords(script, brief) / tightSeconds(read.take);
    const shorter =
      excess > 0 && mayShorten && shortenings < MAX_SHORTENINGS
        ? await shorterScript(task, brief, script, wordsToCut(excess * tempo.main, pace))
        : undefined;
    if (!shorter) return { ...read, script, kept };
    script = shorter;
  }
}

function isHopeless(words: number, wordsPerSecond: number, slot: Slot): boolean {
  return words > slot.seconds * wordsPerSecond * HOPELESS;
}

/** `room` is how many seconds the text could have, from which the advice is estimated. */
function refuseHopeless(
  field: string,
  words: number,
  wordsPerSecond: number,
  room: number,
  slot: Slot,
  remedy = '',
): void {
  if (!isHopeless(words, wordsPerSecond, slot)) return;
  throw tooLong(field, words - Math.floor(Math.max(0, room - 1) * wordsPerSecond), slot.seconds, remedy);
}
