import { between, type Random } from '../random.ts';
import { dramatic } from '../styles/dramatic.ts';
import { friendly } from '../styles/friendly.ts';
import type { Harmony } from '../styles/style.ts';
import type { Genre } from './genres/genre.ts';
import { GENRES } from './genres/index.ts';
import type { Pulse } from './song-timing.ts';

const [SLOWEST_BPM, FASTEST_BPM] = [60, 200];
const STATED_TEMPO = /(\d+(?:\.\d+)?) ?bpm|bpm:? ?(\d+(?:\.\d+)?)/;

const MOODS: ReadonlyArray<{ words: RegExp; mode?: 'major' | 'minor'; pace: number }> = [
  {
    words: /\b(happy|joyful|cheerful|bright|sunny|uplifting|hopeful|feel ?good)\b/,
    mode: 'major',
    pace: 1.04,
  },
  { words: /\b(sad|melanchol\w+|sombre|somber|lonely|heartbr\w+|mournful)\b/, mode: 'minor', pace: 0.9 },
  { words: /\b(dark|moody|ominous|haunting|eerie|angry|gothic)\b/, mode: 'minor', pace: 0.97 },
  { words: /\b(calm|chill|mellow|gentle|peaceful|relax\w*|dreamy|soft)\b/, pace: 0.9 },
  { words: /\b(upbeat|energetic|lively|driving|party)\b/, pace: 1.1 },
  { words: /\b(slow|down ?tempo)\b/, pace: 0.8 },
  { words: /\b(fast|quick|up ?tempo)\b/, pace: 1.2 },
  { words: /\bmajor\b/, mode: 'major', pace: 1 },
  { words: /\bminor\b/, mode: 'minor', pace: 1 },
];

export interface Direction {
  genre: Genre;
  harmony: Harmony;
  pulse: Pulse;
  warnings: string[];
}

/** The first tag that names a genre chooses the band. Moods then move its mode and tempo. */
export function readTags(tags: readonly string[], random: Random): Direction {
  const text = tags
    .join(',')
    .toLowerCase()
    .replace(/[-_\s]+/g, ' ');
  const genre = genreOf(text.split(','));
  const moods = MOODS.filter(({ words }) => words.test(text));
  const pace = moods.reduce((product, mood) => product * mood.pace, 1);
  const usual = Math.round(between(random, ...genre.tempo) * Math.min(1.3, Math.max(0.75, pace)));

  const [, before, after] = STATED_TEMPO.exec(text) ?? [];
  const stated = before ?? after;
  const bpm = Math.min(FASTEST_BPM, Math.max(SLOWEST_BPM, Number(stated ?? usual)));
  return {
    genre,
    harmony: inMode(genre.harmony, moods.findLast(({ mode }) => mode)?.mode),
    pulse: { bpm, beatsPerBar: genre.beatsPerBar, isExact: stated !== undefined },
    warnings:
      stated === undefined || Number(stated) === bpm
        ? []
        : [`The offline composer plays at ${SLOWEST_BPM} to ${FASTEST_BPM} bpm, so ${stated} became ${bpm}.`],
  };
}

function genreOf(tags: readonly string[]): Genre {
  // Pop takes on any flavour, and a metre suits any genre, so neither depends on the order of the tags.
  const { pop, waltz, ...others } = GENRES;
  if (tags.some((tag) => waltz.words.test(tag))) return waltz;
  const named = tags.flatMap((tag) => Object.values(others).filter(({ words }) => words.test(tag)));
  const isPop = tags.some((tag) => pop.words.test(tag));
  if (named[0] || isPop) return named[0] ?? pop;
  return Object.values(others).find(({ hints }) => tags.some((tag) => hints?.test(tag))) ?? pop;
}

/** A progression does not survive a change of mode, where some of its chords turn diminished. */
function inMode(harmony: Harmony, mode: 'major' | 'minor' | undefined): Harmony {
  if (mode === undefined || mode === harmony.mode) return harmony;
  return { ...(mode === 'minor' ? dramatic : friendly).harmony, colour: harmony.colour };
}
