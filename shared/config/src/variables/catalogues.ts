import type { SettingGroup } from './group.ts';
import { between, httpUrl, key } from './kinds.ts';

export const cataloguesGroup = {
  title: 'Catalogues',
  summary: 'The mood agent finds music, films and books in these catalogues. One with no key is not asked.',
  page: 'audience-and-mood.md',
  shape: {
    SPOTIFY_CLIENT_ID: key
      .optional()
      .describe(
        'The client id of your Spotify app, for finding music. Set both it and the secret, or neither.',
      ),
    SPOTIFY_CLIENT_SECRET: key.optional().describe('The client secret of that app.'),
    SPOTIFY_BASE_URL: httpUrl.default('https://api.spotify.com').describe("The address of Spotify's API."),
    SPOTIFY_ACCOUNTS_URL: httpUrl
      .default('https://accounts.spotify.com')
      .describe('The address at which Spotify exchanges the id and the secret for a token.'),
    TMDB_API_KEY: key.optional().describe('Your TMDB key, or its read access token, for finding films.'),
    TMDB_BASE_URL: httpUrl.default('https://api.themoviedb.org').describe("The address of TMDB's API."),
    GOOGLE_BOOKS_API_KEY: key.optional().describe('The key for Google Books, for finding books.'),
    GOOGLE_BOOKS_BASE_URL: httpUrl
      .default('https://www.googleapis.com')
      .describe("The address of Google Books' API."),
    BACKLINE_CATALOGUE_CACHE_SECONDS: between(0, 86_400)
      .default(3600)
      .describe("How long a catalogue's answer counts as fresh, and is reused without asking again."),
  },
} satisfies SettingGroup;
