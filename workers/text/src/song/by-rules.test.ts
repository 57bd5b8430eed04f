import { readStanzas } from '@backline/lyrics';
import { expect, it } from 'vitest';
import { linesThatFit, songByRules } from './by-rules.ts';

it.each([
  ['a synthwave song about night trains', 'Night Trains', ['synthwave']],
  ['Please write me a slow, sad waltz about lighthouses', 'Lighthouses', ['slow', 'sad', 'waltz']],
  ['my dog and the, uh, postman', 'My Dog', ['pop']],
])('finds the title and tags of "%s"', (idea, title, tags) => {
  expect(songByRules({ idea, seconds: 60 })).toMatchObject({ title, tags });
});

it.each([10, 30, 60, 120, 300])(
  'writes no more lines than fit %i s, and says that they are stock',
  (seconds) => {
    const { lyrics, warnings } = songByRules({ idea: 'a song about night trains', seconds });
    const lines = readStanzas(lyrics).flatMap((stanza) => stanza.lines);
    expect(lines).toContain('Night trains');
    expect(lines.length).toBeLessThanOrEqual(linesThatFit(seconds));
    expect(warnings).toEqual([expect.stringContaining('stock lines')]);
  },
);

it('keeps what it is given, and takes a missing title from the chorus', () => {
  const lyrics = '[Verse]\n  odd   spacing \n\n[Chorus]\nhold the line';
  expect(songByRules({ idea: '', seconds: 60, lyrics, tags: ['Polka'] })).toEqual({
    title: 'Hold The Line',
    tags: ['Polka'],
    lyrics,
    warnings: [],
  });
});

it('writes no English around an idea in another language, and says so', () => {
  expect(songByRules({ idea: 'ночные поезда', seconds: 60 })).toMatchObject({
    lyrics: '[Chorus]\nночные поезда\nночные поезда',
    warnings: [expect.stringContaining('only repeat')],
  });
});
