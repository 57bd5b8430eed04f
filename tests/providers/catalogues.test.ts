import { parseConfig } from '@backline/config';
import { MOODS, searchCatalogues } from '@backline/contracts';
import { afterEach, expect, it, vi } from 'vitest';
import { recommend } from '../../services/mood/src/recommendations.ts';
import {
  apiError,
  CATALOGUE_KEYS,
  startCatalogues,
  TMDB_TOKEN,
  tmdbError,
} from '../support/doubles/catalogues.ts';
import { DROP, HANG } from '../support/doubles/double.ts';
import { stepRunner } from '../support/steps.ts';

const WANTED = { tracks: 'calm ambient', films: 'comedy', series: 'fantasy', books: 'nature' };

async function setUp(env = {}) {
  const doubles = await startCatalogues();
  const { run } = stepRunner({ ...doubles.env, ...env });
  return { ...doubles, run, search: (more) => run(searchCatalogues, { ...WANTED, ...more }) };
}
const each = (shelves, pick) => Object.values(shelves).map(pick);
const states = (shelves) => each(shelves, ({ state }) => state);

function passSeconds(seconds) {
  const now = Date.now() + seconds * 1000;
  vi.spyOn(Date, 'now').mockReturnValue(now);
}
afterEach(() => void vi.restoreAllMocks());

it("gives the catalogues' own well-rated items, each once", async () => {
  const found = await (await setUp()).search();
  expect(each(found, ({ items }) => items.map(({ title, url, year }) => [title, url, year]))).toEqual([
    [
      ['First Track', 'https://open.spotify.com/track/t1', 2019],
      ['Second Track', 'https://open.spotify.com/track/t3', 2019],
    ],
    [['Good Film', 'https://www.themoviedb.org/movie/12', 2004]],
    [['Good Series', 'https://www.themoviedb.org/tv/21', null]],
    [
      ['Good Book', 'https://books.google.com/books?id=b3', 1998],
      ['Unrated Book', 'https://books.google.com/books?id=b1', null],
    ],
  ]);
});

it('has a search that each catalogue accepts for all 52 moods', async () => {
  const { run } = await setUp({ TMDB_API_KEY: TMDB_TOKEN });
  expect(new Set(MOODS).size).toBe(52);
  for (const found of await Promise.all(MOODS.map((mood) => recommend({ step: run }, mood))))
    expect(each(found, ({ items }) => items.length)).toEqual([2, 1, 1, 2]);
});

it('asks all catalogues at once, once for everyone who wants the same, and again after an hour', async () => {
  const { search, accounts, spotify, tmdb, books } = await setUp();
  const calls = () => [accounts, spotify, tmdb, books].map(({ requests }) => requests.length);
  const allAsked = async () =>
    void (await vi.waitUntil(() => calls().slice(1).join() === '1,2,1', { timeout: 4000 }));
  for (const double of [spotify, tmdb, tmdb, books]) double.next.push(allAsked);
  const answers = await Promise.all(Array.from({ length: 20 }, () => search()));
  expect(new Set(answers.flatMap(states))).toEqual(new Set(['fresh']));
  await search();
  expect(calls()).toEqual([1, 1, 2, 1]);
  // The token has run out too, and is renewed before it is refused.
  passSeconds(3601);
  await search();
  expect(calls()).toEqual([2, 2, 4, 2]);
});

it('renews a token that expires early, once for all who find out', async () => {
  const { search, accounts, expireTokens } = await setUp();
  await search();
  expireTokens();
  const answers = await Promise.all(['a', 'b', 'c'].map((tracks) => search({ tracks })));
  expect(answers.map(({ tracks }) => tracks.items.length)).toEqual([2, 2, 2]);
  expect(accounts.requests).toHaveLength(2);
});

it('takes no results for an answer', async () => {
  const { search, spotify, tmdb, books } = await setUp();
  spotify.always = { json: { tracks: { items: [], total: 0 } } };
  tmdb.always = { json: { page: 1, results: [], total_results: 0 } };
  books.always = { json: { kind: 'books#volumes', totalItems: 0 } };
  expect(each(await search(), ({ state, items }) => [state, items])).toEqual(Array(4).fill(['fresh', []]));
});

it('serves stale items on a 429, and keeps away for as long as it is told', async () => {
  const { search, spotify, tmdb, books } = await setUp({ BACKLINE_CATALOGUE_CACHE_SECONDS: '0' });
  const before = await search();
  spotify.next.push(apiError(429, 'API rate limit exceeded', { 'retry-after': '120' }));
  tmdb.next.push(...Array(2).fill(tmdbError(429, 25, 'Your request count is over the allowed limit.')));
  books.next.push(apiError(429, 'Quota exceeded'));
  const refused = await search();
  expect(states(refused)).toEqual(Array(4).fill('stale'));
  expect(each(refused, ({ items }) => items)).toEqual(each(before, ({ items }) => items));
  expect(refused.tracks.problem).toMatch(/^Spotify .*429/);

  passSeconds(60);
  expect(states(await search({ tracks: 'never asked' }))).toEqual(['failed', 'fresh', 'fresh', 'fresh']);
  expect(spotify.requests).toHaveLength(2);
  passSeconds(61);
  expect((await search()).tracks.state).toBe('fresh');
});

it.each([
  ['hangs', HANG, 'no answer within'],
  ['hangs up', DROP, 'did not deliver'],
  ['sends a web page', { body: '<html>' }, 'not the JSON'],
  [
    'repeats the key',
    apiError(403, `Key ${CATALOGUE_KEYS.GOOGLE_BOOKS_API_KEY} is blocked`),
    'Key [redacted] is',
  ],
])('names a catalogue that %s', async (_, reply, problem) => {
  const { search, books } = await setUp({ BACKLINE_PROVIDER_SECONDS: reply === HANG ? '0.2' : '' });
  books.always = reply;
  const found = await search();
  expect(found.books).toMatchObject({
    state: 'failed',
    items: [],
    problem: expect.stringContaining(problem),
  });
  expect(found.books.problem).toContain('Google Books');
});

it('names the variable of a wrong or missing key, while the others answer', async () => {
  const found = await (await setUp({ SPOTIFY_CLIENT_SECRET: 'mistyped', TMDB_API_KEY: '' })).search();
  expect(states(found)).toEqual(['failed', 'unconfigured', 'unconfigured', 'fresh']);
  expect(found.tracks.problem).toContain('Check SPOTIFY_CLIENT_SECRET');
  expect(found.films.problem).toContain('Set TMDB_API_KEY');
  expect(() => parseConfig({ SPOTIFY_CLIENT_ID: 'id' })).toThrow('Set both');
});

it('does not blame the secret when Spotify wants Premium', async () => {
  const { search, spotify } = await setUp();
  spotify.always = { status: 403, body: 'Active premium subscription required for the owner of the app.' };
  const { problem } = (await search()).tracks;
  expect([problem.includes('must have Spotify Premium'), problem.includes('Check SPOTIFY')]).toEqual([
    true,
    false,
  ]);
});
