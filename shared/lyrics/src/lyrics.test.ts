import { describe, expect, it } from 'vitest';
import { readLrc, readLyrics, readStanzas, spreadLyrics, writeLrc } from './index.ts';

describe('LRC', () => {
  it('is read with repeats, word stamps, an offset and any line ending', () => {
    const text =
      '[ar:Nobody]\r\n[offset:+500]\r[00:10.5][00:02.50]Night <00:03.00>trains\r\n[00:04,25]\r\n[0:06]Go';
    expect(readLrc(text, 12)).toEqual([
      { text: 'Night trains', start: 2, end: 3.75 },
      { text: 'Go', start: 5.5, end: 10 },
      { text: 'Night trains', start: 10, end: 12 },
    ]);
  });

  it('is not seen in plain lyrics', () => {
    expect(readLrc('[Chorus]\nMeet me at 10:30', 60)).toBeUndefined();
  });

  it('leaves out lines past the end, and clears the last line before a long outro', () => {
    expect(readLrc('[00:01]One\n[02:00]Two', 60)).toEqual([{ text: 'One', start: 1, end: 9 }]);
  });

  it('warns of words that it cannot place, and not of tags', () => {
    expect(readLyrics('[ti:T]\n[Chorus]\n[00:01]One\nTwo\n[02:00]Three', 60).warnings).toEqual([
      expect.stringContaining('2 lines of the lyrics, starting with "Two"'),
    ]);
    expect(readLyrics('[ti:T]\n[00:01]One\n[00:02]', 60).warnings).toEqual([]);
  });

  it('reads back what it wrote, pauses included', () => {
    const lines = [
      { text: 'Don’t wait: 50% off', start: 59.99, end: 62 },
      { text: '你好，世界', start: 65, end: 67.5 },
    ];
    expect(readLrc(writeLrc('A [title]', lines), 100)).toEqual(lines);
  });
});

describe('stanzas', () => {
  const outline = (lyrics) => readStanzas(lyrics).map(({ kind, name, lines }) => [kind, name, ...lines]);

  it('follow their tags, and a bare chorus tag sings it again', () => {
    expect(outline('Verse 1:\n\na\n[Chorus]\nb\n\n(Pre-Chorus)\nc\n[Chorus]')).toEqual([
      ['verse', 'Verse 1', 'a'],
      ['chorus', 'Chorus', 'b'],
      ['bridge', 'Pre-Chorus', 'c'],
      ['chorus', 'Chorus', 'b'],
    ]);
  });

  it('with no tags are verses, unless they repeat', () => {
    expect(outline('a\n\nb\n\nc\n\nb').map(([, name]) => name)).toEqual([
      'Verse 1',
      'Chorus',
      'Verse 2',
      'Chorus',
    ]);
  });

  it('are spread in order over a song whose timing is unknown', () => {
    const { lines, sections } = spreadLyrics('[Verse]\na\nb\n[Chorus]\nc', 100);
    expect(lines.map(({ start }) => Math.round(start))).toEqual([8, 36, 64]);
    expect(sections.map(({ name, end }) => [name, Math.round(end)])).toEqual([
      ['Intro', 8],
      ['Verse', 64],
      ['Chorus', 92],
      ['Outro', 100],
    ]);
  });
});
