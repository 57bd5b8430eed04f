import type { Config } from '@backline/config';
import {
  handleStep,
  type Recommendation,
  type Shelf,
  type StepHandler,
  searchCatalogues,
} from '@backline/contracts';
import type { Trial } from '@backline/providers';
import { CatalogueCache } from './cache.ts';
import { findBooks } from './google-books.ts';
import { Spotify } from './spotify.ts';
import { findFilms, findSeries } from './tmdb.ts';

type Consult<Source> = (key: string, search: (source: Source) => Promise<Recommendation[]>) => Promise<Shelf>;

export function catalogueSteps({ catalogues, redact }: Pick<Config, 'catalogues' | 'redact'>): StepHandler[] {
  function consulting<Source>(
    catalogue: string,
    source: Source | undefined,
    variables: string,
  ): Consult<Source> {
    const cache = new CatalogueCache(catalogue, catalogues.freshMs, redact);
    const problem = `${catalogue} is not set up. Set ${variables}.`;
    return async (key, search) =>
      source
        ? cache.shelf(key, () => search(source))
        : { catalogue, state: 'unconfigured', problem, items: [] };
  }
  const spotify = consulting(
    'Spotify',
    catalogues.spotify && new Spotify(catalogues.spotify),
    'SPOTIFY_CLIENT_ID and SPOTIFY_CLIENT_SECRET',
  );
  const tmdb = consulting('TMDB', catalogues.tmdb, 'TMDB_API_KEY');
  const google = consulting('Google Books', catalogues.books, 'GOOGLE_BOOKS_API_KEY');

  // One step for all, since each costs a commit and a replay. A catalogue's failure is part of its result.
  return [
    handleStep(searchCatalogues, async (wanted, { markMakeshift }) => {
      const shelves = await Promise.all([
        spotify(wanted.tracks, (source) => source.tracks(wanted.tracks)),
        tmdb(`films ${wanted.films}`, (source) => findFilms(source, wanted.films)),
        tmdb(`series ${wanted.series}`, (source) => findSeries(source, wanted.series)),
        google(wanted.books, (source) => findBooks(source, wanted.books)),
      ]);
      if (shelves.some(({ state }) => state !== 'fresh')) markMakeshift();
      const [tracks, films, series, books] = shelves;
      return { tracks, films, series, books };
    }),
  ];
}

export function catalogueTrials({
  catalogues: { spotify, tmdb, books },
}: Pick<Config, 'catalogues'>): Trial[] {
  const searches = {
    spotify: spotify && (() => new Spotify(spotify).tracks('morning')),
    tmdb: tmdb && (() => findFilms(tmdb, 'comedy')),
    'google-books': books && (() => findBooks(books, 'morning')),
  };
  return Object.entries(searches).flatMap(([provider, search]) =>
    search
      ? { work: 'catalogue', provider, run: async () => `a search found ${(await search()).length}` }
      : [],
  );
}
