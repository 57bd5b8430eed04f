import { spreadLyrics } from '@backline/lyrics';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { cutScenes, timingWarnings } from './timing.ts';

const beatsOf = (tempo, seconds, first = 0) =>
  Array.from(
    { length: Math.ceil(((seconds - first) * tempo) / 60) },
    (_, beat) => first + (beat * 60) / tempo,
  );

it('covers any song with no gap or overlap, cut on beats, in clips that the provider offers', () => {
  const song = fc.record({
    seconds: fc.double({ min: 5, max: 300, noNaN: true }),
    tempo: fc.integer({ min: 60, max: 180 }),
    first: fc.double({ min: 0, max: 1, noNaN: true }),
    lineCount: fc.integer({ min: 0, max: 60 }),
    clipLengths: fc.constantFrom([5, 10], [5], [4, 6, 8], [3, 4, 5, 6, 7, 8, 9, 10]),
  });
  fc.assert(
    fc.property(song, ({ seconds, tempo, first, lineCount, clipLengths }) => {
      const beats = beatsOf(tempo, seconds, first);
      const lyrics = Array.from({ length: lineCount }, (_, line) => `line ${line}`).join('\n');
      const scenes = cutScenes({ seconds, beats, ...spreadLyrics(lyrics, seconds) }, clipLengths);

      expect(scenes.map(({ start }) => start)).toEqual([0, ...scenes.slice(0, -1).map(({ end }) => end)]);
      expect(scenes.at(-1).end).toBe(seconds);
      expect(beats).toEqual(expect.arrayContaining(scenes.slice(1).map(({ start }) => start)));
      for (const { start, end, clipSeconds } of scenes) {
        expect(clipSeconds).toBe(clipLengths.find((length) => length >= end - start - 1e-6));
        expect(end - start).toBeGreaterThan(1);
      }
      const shown = scenes.flatMap((scene) => scene.lyrics.split('\n'));
      expect(shown).toEqual(expect.arrayContaining(lyrics.split('\n')));
    }),
    { seed: 4, numRuns: 60 },
  );
});

it('changes scene with the section, and keeps each line whole', () => {
  const lines = [4, 8, 12, 16].map((start) => ({ text: `at ${start}`, start, end: start + 4 }));
  const sections = [
    { name: 'Intro', start: 0, end: 4 },
    { name: 'Verse', start: 4, end: 12 },
    { name: 'Chorus', start: 12, end: 20 },
  ];
  const scenes = cutScenes(
    { seconds: 20, beats: beatsOf(120, 20), lines, sections: sections.toReversed() },
    [5, 10],
  );
  expect(scenes.map(({ start, section, lyrics }) => [start, section, lyrics])).toEqual([
    [0, 'Intro', ''],
    [4, 'Verse', 'at 4'],
    [8, 'Verse', 'at 8'],
    [12, 'Chorus', 'at 12'],
    [16, 'Chorus', 'at 16'],
  ]);
});

it('cuts music with no pulse on whole seconds, and ignores beats outside the song', () => {
  const scenes = cutScenes({ seconds: 15, beats: [-1, 99], lines: [], sections: [] }, [5, 10]);
  expect(scenes.map(({ end }) => end)).toEqual([5, 10, 15]);
});

it('warns of times that it cannot use', () => {
  const music = {
    seconds: 20,
    beats: [0, 500, 1000],
    sections: [],
    lines: [{ text: 'back', start: 5, end: 2 }],
  };
  expect(timingWarnings(music).map((warning) => warning.split('.')[0])).toEqual([
    'Ignored 2 of the beats',
    'Ignored 1 of the lines',
  ]);
});
