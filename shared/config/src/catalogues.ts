import { ConfigError } from './config-error.ts';
import { type RemoteProvider, timeoutMs } from './providers.ts';
import type { Variables } from './variables.ts';

export type CatalogueAccess = RemoteProvider<string> & { apiKey: string };
export type SpotifyAccess = CatalogueAccess & { clientId: string; accountsUrl: string };

/** A catalogue is absent if it has no key. */
export interface Catalogues {
  spotify: SpotifyAccess | undefined;
  tmdb: CatalogueAccess | undefined;
  books: CatalogueAccess | undefined;
  freshMs: number;
}

/** Someone in a chat is waiting, and the other catalogues have answered. */
const LONGEST_WAIT_MS = 5000;

export function cataloguesOf(env: Variables): Catalogues {
  function access(
    name: string,
    keyVariable: 'SPOTIFY_CLIENT_SECRET' | 'TMDB_API_KEY' | 'GOOGLE_BOOKS_API_KEY',
    baseUrl: string,
  ): CatalogueAccess | undefined {
    const apiKey = env[keyVariable];
    if (!apiKey) return undefined;
    return {
      name,
      baseUrl,
      apiKey,
      keyVariable,
      model: '',
      timeoutMs: Math.min(timeoutMs(env), LONGEST_WAIT_MS),
    };
  }
  const { SPOTIFY_CLIENT_ID: clientId, SPOTIFY_ACCOUNTS_URL: accountsUrl } = env;
  const spotify = access('Spotify', 'SPOTIFY_CLIENT_SECRET', env.SPOTIFY_BASE_URL);
  if (Boolean(spotify) !== Boolean(clientId))
    throw new ConfigError(
      'Only one of SPOTIFY_CLIENT_ID and SPOTIFY_CLIENT_SECRET is set. Set both, or neither.',
    );
  return {
    spotify: spotify && clientId ? { ...spotify, clientId, accountsUrl } : undefined,
    tmdb: access('TMDB', 'TMDB_API_KEY', env.TMDB_BASE_URL),
    books: access('Google Books', 'GOOGLE_BOOKS_API_KEY', env.GOOGLE_BOOKS_BASE_URL),
    freshMs: env.BACKLINE_CATALOGUE_CACHE_SECONDS * 1000,
  };
}
