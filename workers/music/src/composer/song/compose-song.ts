import { type Section, SONG_SECONDS, type TimedLine } from '@backline/contracts';
import { readStanzas } from '@backline/lyrics';
import { chordOn, type Key, keyName, OCTAVE } from '../harmony.ts';
import { seededRandom } from '../random.ts';
import type { Bar, Score } from '../score.ts';
import { arrange } from './arrange.ts';
import { readTags } from './read-tags.ts';
import { type PlacedPassage, placePassages } from './song-bars.ts';
import { planSong } from './song-form.ts';
import { fitBars } from './song-timing.ts';

export interface SongBrief {
  tags: readonly string[];
  lyrics: string;
  seconds: number;
  /** A 32-bit integer that chooses the key, tempo, progressions and melodies. */
  seed: number;
}

/** A score and what happens in it, in seconds. */
export interface Song {
  score: Score;
  beats: number[];
  sections: Section[];
  lines: TimedLine[];
  warnings: string[];
}

type Clock = (beat: number) => number;

/** Writes a song whose lead instrument stands in for the singer. The same brief gives the same score. */
export function composeSong({ tags, lyrics, seconds, seed }: SongBrief): Song {
  if (!(seconds >= SONG_SECONDS.min && seconds <= SONG_SECONDS.max)) {
    throw new RangeError(`A song lasts ${SONG_SECONDS.min} to ${SONG_SECONDS.max} s, not ${seconds}.`);
  }
  const random = seededRandom(seed);
  const { genre, harmony, pulse, warnings } = readTags(tags, random);
  const key: Key = { tonic: Math.floor(random() * OCTAVE), mode: harmony.mode };
  const { bpm, bars: barCount } = fitBars(seconds, pulse);
  const form = planSong(readStanzas(lyrics), barCount, (60 * pulse.beatsPerBar) / bpm);
  const passages = placePassages(form.passages, key, harmony, pulse.beatsPerBar, random);

  const allBeats = (seconds * bpm) / 60;
  const start = barCount * pulse.beatsPerBar;
  const chord = chordOn(key, 1, harmony.colour);
  const ending: Bar = { start, beats: allBeats - start, chord, section: 'ending', fill: false };
  const bars = [...passages.flatMap(({ chords }) => chords), ending];
  const parts = arrange(passages, ending, key, genre, seed);
  const clock: Clock = (beat) => Math.round((beat * 60_000) / bpm) / 1000;
  return {
    score: { seconds, bpm, key: keyName(key), reverbSeconds: genre.reverbSeconds, bars, parts },
    beats: Array.from({ length: Math.ceil(allBeats) }, (_, beat) => clock(beat)).filter(
      (time) => time < seconds,
    ),
    sections: sectionsOf(passages, clock, seconds),
    lines: passages.flatMap((passage) => linesOf(passage, clock)),
    warnings: [...warnings, ...form.warnings],
  };
}

/** An intro or outro with words is one section with the wordless bars beside it. */
function sectionsOf(passages: readonly PlacedPassage[], clock: Clock, seconds: number): Section[] {
  const openers = passages.filter(
    ({ kind }, index) => (kind !== 'intro' && kind !== 'outro') || kind !== passages[index - 1]?.kind,
  );
  return openers.map(({ name, start }, index) => {
    const next = openers[index + 1];
    return { name, start: clock(start), end: next ? clock(next.start) : seconds };
  });
}

function linesOf({ lines, start, end }: PlacedPassage, clock: Clock): TimedLine[] {
  const timeOf = (index: number): number => clock(start + (index * (end - start)) / lines.length);
  return lines.map((text, index) => ({ text, start: timeOf(index), end: timeOf(index + 1) }));
}
