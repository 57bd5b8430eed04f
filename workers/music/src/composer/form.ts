import { chordOn, type Degree, type Key } from './harmony.ts';
import { pick, type Random } from './random.ts';
import { type Bar, BEATS_PER_BAR } from './score.ts';
import type { Harmony } from './styles/style.ts';
import type { Timing } from './tempo.ts';

const BARS_PER_PHRASE = 4;
/** With fewer bars than this, a B section would be over before it was noticed. */
const FEWEST_BARS_FOR_CONTRAST = 7;

/**
 * Lays out a bed: a pickup for any beats that do not fill a bar, four-bar phrases, one bar of
 * cadence, and the tonic on the last downbeat.
 */
export function planBed(timing: Timing, key: Key, harmony: Harmony, random: Random): Bar[] {
  const progressions = { A: pick(random, harmony.A), B: pick(random, harmony.B) };
  const [approach, dominant] = pick(random, harmony.cadences);
  const pickupBeats = timing.beats % BEATS_PER_BAR;
  const phraseBars = Math.floor(timing.beats / BEATS_PER_BAR) - 1;

  const bars: Bar[] = [];
  let start = 0;
  function add(section: Bar['section'], degree: Degree, beats: number, fill = false): void {
    bars.push({ start, beats, section, fill, chord: chordOn(key, degree, harmony.colour) });
    start += beats;
  }

  if (pickupBeats > 0) add('A', 1, pickupBeats, true);
  for (let first = 0; first < phraseBars; first += BARS_PER_PHRASE) {
    const section = sectionOf(first / BARS_PER_PHRASE, phraseBars);
    const anotherFollows = first + BARS_PER_PHRASE < phraseBars;
    for (const [index, degree] of progressions[section].slice(0, phraseBars - first).entries()) {
      add(section, degree, BEATS_PER_BAR, anotherFollows && index === BARS_PER_PHRASE - 1);
    }
  }
  add('A', approach, BEATS_PER_BAR / 2);
  add('A', dominant, BEATS_PER_BAR / 2, true);
  add('ending', 1, timing.ringBeats);
  return bars;
}

/** The B section starts halfway and takes about a third of the phrases: ABA, AABA, AABBA. */
function sectionOf(phrase: number, phraseBars: number): 'A' | 'B' {
  if (phraseBars < FEWEST_BARS_FOR_CONTRAST) return 'A';
  const phrases = Math.ceil(phraseBars / BARS_PER_PHRASE);
  const sinceHalfway = phrase - Math.floor(phrases / 2);
  return sinceHalfway >= 0 && sinceHalfway < Math.round(phrases / 3) ? 'B' : 'A';
}
