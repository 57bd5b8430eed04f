import { expect, it } from 'vitest';
import { describe } from './describe.ts';
import { findPattern } from './find-pattern.ts';
import { code } from './markdown.ts';
import { parse } from './parse.ts';
import { runTrials } from './trials.ts';

const { signal } = new AbortController();

it.each([
  ['/a b/gi', 'a b', 'gi'],
  ['What does /https?:\\/\\/[^/]+/i do?', 'https?:\\/\\/[^/]+', 'i'],
  ['explain `/a|b/m` please', 'a|b', 'm'],
  ['explain `a/b` with the i flag', 'a/b', 'i'],
  ['```regex\n^a`b$\n```', '^a`b$', undefined],
  ['What does ^\\d+ \\w+$ mean?', '^\\d+ \\w+$', undefined],
  ['what is "^a+$"?', '^a+$', undefined],
  ['colou?r', 'colou?r', undefined],
  ['what can you do?', undefined, undefined],
])('finds the pattern in %j', (message, pattern, flags) => {
  expect(findPattern(message)).toEqual({ pattern, flags });
});

it.each([
  ['x(a(b)c', 2],
  ['(a)[bc', 4],
  ['xa)b', 3],
  ['😀**', 3],
  ['[z-a]b', 4],
  ['(?<n>a)\\k<z>bc', 8],
])('puts the fault of %s at character %i', (pattern, position) => {
  expect(parse(pattern, '').position).toBe(position);
});

it('explains each part, in the light of the flags', () => {
  const parts = describe(parse('^(ab|[^x-z\\d]+?)(?!.)\\1{2}', 'ms'), 'ms');
  expect(parts.map(({ depth, source, meaning }) => `${depth} ${source}: ${meaning}`)).toEqual([
    '0 ^: the start of a line',
    '0 (ab|[^x-z\\d]+?): group 1',
    '1 ab: choice 1 of 2',
    '2 ab: the text `ab`',
    '1 [^x-z\\d]+?: choice 2 of 2',
    '2 [^x-z\\d]+?: any character except (`x` to `z`, a digit), 1 or more times, as few as possible',
    '0 (?!.): only if not followed by this',
    '1 .: any character',
    '0 \\1{2}: the same text as group 1 matched, exactly 2 times',
  ]);
});

it.each([
  ['^[\\w.]+@[a-z]+\\.[a-z]{2,}$', 'gi'],
  ['^(?=.*\\d)(?=.*[A-Z]).{8,}$', ''],
  ['(?<=\\$)(\\d)\\1', ''],
  ['^[\\p{Lu}--[A-Z]]$', 'v'],
])('gives true examples of both kinds for /%s/%s', async (pattern, flags) => {
  const { matches, nonMatches, stalledOn } = await runTrials(pattern, flags, signal);
  const verdicts = (texts) => [...new Set(texts.map((text) => new RegExp(pattern, flags).test(text)))];
  expect([verdicts(matches), verdicts(nonMatches), stalledOn]).toEqual([[true], [false], undefined]);
});

it('stops catastrophic backtracking, while the event loop turns', async () => {
  let turns = 0;
  const ticking = setInterval(() => turns++, 10);
  const trials = await runTrials('^(a+)+$', '', signal).finally(() => clearInterval(ticking));
  expect(trials).toMatchObject({
    stalledOn: expect.stringMatching(/^a+!a*$/),
    matches: expect.arrayContaining(['a']),
  });
  expect(turns).toBeGreaterThan(20);
});

it('invents no match where it finds none, however the repeats multiply', async () => {
  expect((await runTrials('((a{9999}){9999}){9999}', '', signal)).matches).toEqual([]);
});

it('writes code that cannot leave its span', () => {
  expect(code('`a``\n# b')).toBe('``` `a``\\n# b ```');
});
