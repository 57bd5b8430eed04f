import { describe, expect, it } from 'vitest';
import { INSTRUMENTS } from '../instruments.ts';
import { composeSong, type Song, type SongBrief } from './compose-song.ts';
import { GENRES } from './genres/index.ts';

const VERSE = ['Silver rails beneath the moon', 'The midnight train is leaving soon'];
const CHORUS = ['Night train, take me home', "I DON'T want to ride alone!"];
const LYRICS = ['[Verse 1]', ...VERSE, '[Chorus]', ...CHORUS].join('\n');
const TAGS = Object.keys(GENRES);

function compose(brief: Partial<SongBrief>): Song {
  return composeSong({ tags: ['120 bpm'], lyrics: LYRICS, seconds: 60, seed: 1, ...brief });
}

function verses(count: number): string {
  return Array.from({ length: count }, (_, verse) => `a${verse}\nb${verse}\nc${verse}\nd${verse}`).join(
    '\n\n',
  );
}

function pitchesIn({ score }: Song, { start, end }: { start: number; end: number }): number[] {
  const inSpan = (beat: number): boolean => beat >= (start * score.bpm) / 60 && beat < (end * score.bpm) / 60;
  return (score.parts[0]?.notes ?? []).filter((note) => inSpan(note.start)).map(({ pitch }) => pitch);
}

describe.each(TAGS)('%s', (tag) => {
  it.each([10, 17.5, 45, 130])(
    'fills %d s with sections, lines on bar lines and playable notes',
    (seconds) => {
      for (const [seed, lyrics] of ['', LYRICS, verses(30), '[Intro]\noh\n[Solo]\n[Outro]\nbye'].entries()) {
        const { score, sections, lines, beats } = compose({ tags: [tag], lyrics, seconds, seed });
        expect([0, ...sections.map(({ end }) => end)]).toEqual([
          ...sections.map(({ start }) => start),
          seconds,
        ]);
        expect([...sections, ...lines].filter(({ start, end }) => !(end > start))).toEqual([]);
        expect(lines.length > 0).toBe(lyrics !== '');

        const barLines = beats.filter((_, beat) => beat % (tag === 'waltz' ? 3 : 4) === 0);
        expect(
          lines.filter(({ start, end }) => !barLines.includes(start) || !barLines.includes(end)),
        ).toEqual([]);
        const [last, ending] = score.bars.slice(-2);
        expect(ending?.start).toBe((last?.start ?? 0) + (last?.beats ?? 0));
        expect(((ending?.beats ?? 0) * 60) / score.bpm).toBeGreaterThan(1.1);
        for (const { instrument, notes } of score.parts) {
          const [lowest, highest] = INSTRUMENTS[instrument].range;
          const unplayable = notes.filter(
            ({ pitch, beats }) => pitch < lowest || pitch > highest || !(beats > 0),
          );
          expect(unplayable, instrument).toEqual([]);
        }
      }
    },
  );
});

it('plays a note for each syllable of each line, as typed', () => {
  const song = compose({});
  const lines = song.lines.slice(0, 4);
  expect(lines.map(({ text }) => text)).toEqual([...VERSE, ...CHORUS]);
  expect(lines.map((line) => pitchesIn(song, line).length)).toEqual([7, 8, 5, 7]);
});

it('stretches short lyrics with a bridge, and repeats the chorus with its words and tune', () => {
  const song = compose({ seconds: 120 });
  const choruses = song.sections.filter(({ name }) => name === 'Chorus');
  expect(choruses.length).toBeGreaterThan(2);
  expect(new Set(choruses.map((chorus) => String(pitchesIn(song, chorus)))).size).toBe(1);
  expect(song.lines.map(({ text }) => text)).toEqual([...VERSE, ...choruses.flatMap(() => CHORUS)]);
  expect(song.sections.map(({ name }) => name)).toContain('Bridge');
});

it('tightens lines before it leaves out stanzas, and names those it leaves out', () => {
  const tight = compose({ lyrics: verses(6) });
  expect([tight.lines.length, tight.lines[0]?.end, tight.warnings]).toEqual([24, 6, []]);
  const cut = compose({ lyrics: verses(8) });
  expect(cut.lines.at(-1)?.text).toBe('d5');
  expect(cut.warnings).toEqual([expect.stringContaining('left out: Verse 7, Verse 8.')]);
});

it('cuts a first stanza that is longer than the song', () => {
  const { lines, warnings } = compose({ lyrics: 'la\n'.repeat(50), seconds: 10 });
  expect(lines).toHaveLength(4);
  expect(warnings).toEqual([expect.stringContaining('the end of Verse 1')]);
});

it('depends on the seed and nothing else', () => {
  expect(compose({})).toEqual(compose({}));
  expect(compose({ seed: 2 }).score.parts).not.toEqual(compose({}).score.parts);
});

it.each([9, 361, Number.NaN])('refuses a length of %d s', (seconds) => {
  expect(() => compose({ seconds })).toThrow('10 to 360 s');
});
