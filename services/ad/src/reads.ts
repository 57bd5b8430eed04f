import type { Fit } from '@backline/brief';
import { fewerWords, MAX_SHORTENINGS, type Words, wordsToRead } from './draft.ts';
import { NORMAL, overrun, tightSeconds } from './fit.ts';
import { wordsToCut } from './fit-advice.ts';
import type { Job, Tasks } from './job.ts';
import type { Reads } from './lay-out.ts';
import type { Read } from './read.ts';
import { readAloud } from './read-aloud.ts';
import { deliveredSpeed } from './revision.ts';
import { estimateSpeed, roundSpeed, speedLimit } from './speed.ts';

/**
 * The main read, unless the user recorded it, and the legal text, which is always read apart. While the script is
 * too long at its natural pace, the writer shortens it. `fit` is what was estimated of the words that were read.
 */
export async function recordVoices(tasks: Tasks, job: Job): Promise<Reads & { fit?: Fit }> {
  const { brief, slot, recording } = job;
  if (recording && !brief.legal) return { main: recording, legal: undefined };

  let { cast, words } = await wordsToRead(tasks, job);
  const readLegal = ({ legal }: Words): Promise<Read> | undefined =>
    legal && readAloud(tasks.whole, legal, { brief, cast, isLegal: true });
  if (recording) return { main: recording, legal: await readLegal(words) };

  const maxSpeed = speedLimit(cast, brief, slot);
  const delivered = deliveredSpeed(tasks.cut, slot.seconds);
  for (let shortenings = 0; ; shortenings++) {
    const { script, kept, fit } = words;
    const speed = maxSpeed > 1 ? roundSpeed(estimateSpeed(fit, slot, delivered), maxSpeed) : 1;
    const [read, legal] = await Promise.all([
      readAloud(tasks.cut, words.main, { brief, cast, isLegal: false, maxSpeed }, speed),
      readLegal(words),
    ]);
    // The rules shorten by whole sentences, which costs more than a quicker read does.
    const allowed = brief.abridge && script?.provider === 'offline' ? slot.maxTempo : NORMAL;
    const tempo = { ...allowed, main: allowed.main / speed };
    const excess = overrun({ main: read.take, legal: legal?.take }, slot.seconds, tempo);
    const pace = fit.words.main / tightSeconds(read.take);
    const shorter =
      excess > 0 && shortenings < MAX_SHORTENINGS
        ? await fewerWords(tasks, job, cast, words, wordsToCut(excess * tempo.main, pace))
        : undefined;
    if (!shorter)
      return {
        main: { ...read, script, kept, warnings: [...words.brief.warnings, ...read.warnings] },
        legal,
        fit,
      };
    words = shorter;
  }
}
