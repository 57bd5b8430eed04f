import type { Tone } from '@backline/contracts';
import { humanise, swing } from './feel.ts';
import { planBed } from './form.ts';
import { type Key, keyName, OCTAVE } from './harmony.ts';
import { bassLine } from './parts/bass-line.ts';
import { chordPart } from './parts/chord-part.ts';
import { drumPart } from './parts/drum-part.ts';
import { hook } from './parts/hook.ts';
import { seededRandom } from './random.ts';
import { BEATS_PER_BAR, type Note, type Part, type Player, type Score } from './score.ts';
import { STYLES } from './styles/index.ts';
import { fitTempo } from './tempo.ts';

const SHORTEST_SLOT_SECONDS = 6;
const LONGEST_SLOT_SECONDS = 60;

export interface BedBrief {
  tone: Tone;
  seconds: number;
  /** A 32-bit integer that chooses the key, progressions and hook. */
  seed: number;
}

/** Writes music to go under an announcer and end with the slot. The same brief gives the same score. */
export function composeBed({ tone, seconds, seed }: BedBrief): Score {
  if (!(seconds >= SHORTEST_SLOT_SECONDS && seconds <= LONGEST_SLOT_SECONDS)) {
    throw new RangeError(
      `A bed lasts ${SHORTEST_SLOT_SECONDS} to ${LONGEST_SLOT_SECONDS} s, not ${seconds}.`,
    );
  }
  const style = STYLES[tone];
  const random = seededRandom(seed);
  const key: Key = { tonic: Math.floor(random() * OCTAVE), mode: style.harmony.mode };
  const timing = fitTempo(seconds, style.tempo, random);
  const bars = planBed(timing, key, style.harmony, random);

  function perform(role: Part['role'], { instrument, gainDb, pan }: Player, written: Note[]): Part {
    const notes = written.map((note) => humanise(swing(note, style.swing), random));
    return { role, instrument, gainDb, pan, notes };
  }

  const parts = [
    perform('hook', style.lead, hook(bars, key, style.lead, hookBeats(seconds, timing.bpm), random)),
    ...style.chords.map((layer) => perform('chords', layer, chordPart(bars, layer))),
    ...style.basses.map((layer) => perform('bass', layer, bassLine(bars, layer))),
    perform('drums', style.drums, drumPart(bars, style.drums)),
  ];
  return { seconds, bpm: timing.bpm, key: keyName(key), reverbSeconds: style.reverbSeconds, bars, parts };
}

/** About two seconds, or less in a slot that needs its time for words: from half a bar to a bar. */
function hookBeats(seconds: number, bpm: number): number {
  const beats = Math.round((Math.min(2, seconds / 6) * bpm) / 60);
  return Math.min(BEATS_PER_BAR, Math.max(BEATS_PER_BAR / 2, beats));
}
