import type { CatalogueAccess } from '@backline/config';
import type { FilmGenre, Recommendation, SeriesGenre } from '@backline/contracts';
import { bearer } from '@backline/providers';
import { z } from 'zod';
import { askCatalogue, title, usable, year } from './request.ts';

const WELL_RATED = { score: 7, votes: 200 };

const COMMON_GENRES = { animation: 16, comedy: 35, documentary: 99, drama: 18, family: 10751, mystery: 9648 };
const FILM_GENRES: Record<FilmGenre, number> = {
  ...COMMON_GENRES,
  action: 28,
  adventure: 12,
  fantasy: 14,
  history: 36,
  music: 10402,
  romance: 10749,
  'science fiction': 878,
};
const SERIES_GENRES: Record<SeriesGenre, number> = { ...COMMON_GENRES, adventure: 10759, fantasy: 10765 };

const rated = z.object({ id: z.int(), vote_average: z.number(), vote_count: z.number() });
const entry = z.union([
  rated.extend({ title, release_date: year }),
  rated
    .extend({ name: title, first_air_date: year })
    .transform((series) => ({ ...series, title: series.name, release_date: series.first_air_date })),
]);
const found = z.object({ results: usable(entry) });

export function findFilms(tmdb: CatalogueAccess, genre: FilmGenre): Promise<Recommendation[]> {
  return discover(tmdb, 'movie', FILM_GENRES[genre]);
}

export function findSeries(tmdb: CatalogueAccess, genre: SeriesGenre): Promise<Recommendation[]> {
  return discover(tmdb, 'tv', SERIES_GENRES[genre]);
}

async function discover(
  tmdb: CatalogueAccess,
  kind: 'movie' | 'tv',
  genre: number,
): Promise<Recommendation[]> {
  // An account has an API key, which goes in the query, and a read access token, which is a JWT.
  const isToken = tmdb.apiKey.includes('.');
  const query = new URLSearchParams({
    with_genres: String(genre),
    sort_by: 'popularity.desc',
    include_adult: 'false',
    'vote_average.gte': String(WELL_RATED.score),
    'vote_count.gte': String(WELL_RATED.votes),
    ...(isToken ? {} : { api_key: tmdb.apiKey }),
  });
  const request = { path: `/3/discover/${kind}?${query}`, headers: isToken ? bearer(tmdb.apiKey) : {} };
  return (await askCatalogue(tmdb, request, found)).results.map((result) => ({
    title: result.title,
    url: `https://www.themoviedb.org/${kind}/${result.id}`,
    by: [],
    year: result.release_date,
    rating: { score: result.vote_average, outOf: 10, votes: result.vote_count },
  }));
}
