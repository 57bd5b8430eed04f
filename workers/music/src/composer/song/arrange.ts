import type { StanzaKind } from '@backline/lyrics';
import { humanise, swing } from '../feel.ts';
import { type Key, nearestPitch } from '../harmony.ts';
import { bassLine } from '../parts/bass-line.ts';
import { chordPart } from '../parts/chord-part.ts';
import { drumPart } from '../parts/drum-part.ts';
import { seededRandom } from '../random.ts';
import type { Bar, Note, Part, Player } from '../score.ts';
import type { Genre } from './genres/genre.ts';
import { melodyOf } from './melody.ts';
import type { PlacedPassage } from './song-bars.ts';

/** How hard the band plays, as a share of the written velocity. */
const FORCE: Record<StanzaKind, number> = {
  intro: 0.86,
  verse: 0.9,
  chorus: 1.08,
  bridge: 0.88,
  outro: 0.94,
};

/** Writes every player's part, from the first passage to the final hit in `ending`. */
export function arrange(
  passages: readonly PlacedPassage[],
  ending: Bar,
  key: Key,
  genre: Genre,
  seed: number,
): Part[] {
  const random = seededRandom(~seed);
  const bars = [...passages.flatMap(({ chords }) => chords), ending];

  function perform(role: Part['role'], { instrument, gainDb, pan }: Player, written: Note[]): Part {
    const notes = written.flatMap((note) => {
      const passage = passages.find(({ end }) => note.start < end);
      if (passage && sitsOut(role, passage, note.start)) return [];
      const force = passage ? FORCE[passage.isFull ? 'chorus' : passage.kind] : 1;
      return [humanise(swing({ ...note, velocity: note.velocity * force }, genre.swing), random)];
    });
    return { role, instrument, gainDb, pan, notes };
  }

  const tuneOf = (passage: PlacedPassage): Note[] => melodyOf(passage, key, genre.lead.register, seed);
  const pitch = nearestPitch(genre.lead.register, [key.tonic]);
  const lastNote = { start: ending.start, beats: ending.beats, pitch, velocity: 88 };
  return [
    perform('hook', genre.lead, [...passages.flatMap(tuneOf), lastNote]),
    perform('hook', genre.double, passages.filter(({ isFull }) => isFull).flatMap(tuneOf)),
    ...genre.chords.map((layer) => perform('chords', layer, chordPart(bars, layer))),
    ...genre.basses.map((layer) => perform('bass', layer, bassLine(bars, layer))),
    perform('drums', genre.drums, drumPart(bars, genre.drums)),
  ];
}

/** The drums wait out the first half of an intro or a bridge, which gives each somewhere to build to. */
function sitsOut(role: Part['role'], { kind, start, end }: PlacedPassage, beat: number): boolean {
  return role === 'drums' && (kind === 'intro' || kind === 'bridge') && beat < (start + end) / 2;
}
