import { startDouble } from './double.ts';

export const CATALOGUE_KEYS = {
  SPOTIFY_CLIENT_ID: 'spotify-client-4c1d',
  SPOTIFY_CLIENT_SECRET: 'spotify-secret-9e360b8f',
  TMDB_API_KEY: '5d2a6c473f0c1b9e7a524c1d9e360b8f',
  GOOGLE_BOOKS_API_KEY: 'books-key-7a524c1d',
};

export const apiError = (status, message, headers) => ({
  status,
  headers,
  json: { error: { status, code: status, message } },
});
export const tmdbError = (status, status_code, status_message) => ({
  status,
  json: { success: false, status_code, status_message },
});

export const track = (name, id) => ({
  id,
  name,
  artists: [{ name: 'Test Band' }],
  album: { release_date: '2019' },
  external_urls: { spotify: `https://open.spotify.com/track/${id}` },
});

const volume = (id, title, more) => ({
  kind: 'books#volume',
  id,
  volumeInfo: {
    title,
    infoLink: `https://books.google.com/books?id=${id}`,
    maturityRating: 'NOT_MATURE',
    ...more,
  },
});

/** The accounts service and the Web API. Only the tokens in `valid` work. */
async function startSpotify() {
  const { SPOTIFY_CLIENT_ID: id, SPOTIFY_CLIENT_SECRET: secret } = CATALOGUE_KEYS;
  const valid = new Set();
  const accounts = await startDouble(({ method, path, headers, raw }) => {
    if (method !== 'POST' || path !== '/api/token') return { status: 404 };
    if (headers.authorization !== `Basic ${btoa(`${id}:${secret}`)}`)
      return { status: 400, json: { error: 'invalid_client', error_description: 'Invalid client secret' } };
    if (
      !headers['content-type'].startsWith('application/x-www-form-urlencoded') ||
      raw !== 'grant_type=client_credentials'
    )
      return { status: 400, json: { error: 'unsupported_grant_type' } };
    const token = `token-${accounts.requests.length}`;
    valid.add(`Bearer ${token}`);
    return { json: { access_token: token, token_type: 'Bearer', expires_in: 3600 } };
  });
  const spotify = await startDouble(({ path, query, headers }) => {
    if (!valid.has(headers.authorization)) return apiError(401, 'The access token expired');
    if (path !== '/v1/search') return apiError(404, 'Service not found');
    if (!query.get('q') || query.get('type') !== 'track') return apiError(400, 'No search query');
    if (Number(query.get('limit')) > 10) return apiError(400, 'Invalid limit');
    const items = [track('First Track', 't1'), null, track('First Track', 't2'), track('Second Track', 't3')];
    return { json: { tracks: { items, total: items.length } } };
  });
  return { accounts, spotify, expireTokens: () => valid.clear() };
}

export const TMDB_TOKEN = 'header.claims.signature';

const TMDB = {
  '/3/discover/movie': {
    genres: [28, 12, 16, 35, 80, 99, 18, 10751, 14, 36, 27, 10402, 9648, 10749, 878, 10770, 53, 10752, 37],
    results: [
      { id: 11, title: 'Poor Film', release_date: '2001-02-03', vote_average: 4.2, vote_count: 900 },
      { id: 12, title: 'Good Film', release_date: '2004-05-06', vote_average: 8.14, vote_count: 900 },
    ],
  },
  '/3/discover/tv': {
    genres: [10759, 16, 35, 80, 99, 18, 10751, 10762, 9648, 10763, 10764, 10765, 10766, 10767, 10768, 37],
    results: [{ id: 21, name: 'Good Series', first_air_date: '', vote_average: 7.5, vote_count: 400 }],
  },
};

function startTmdb() {
  return startDouble(({ path, query, headers }) => {
    if (
      query.get('api_key') !== CATALOGUE_KEYS.TMDB_API_KEY &&
      headers.authorization !== `Bearer ${TMDB_TOKEN}`
    )
      return tmdbError(401, 7, 'Invalid API key: You must be granted a valid key.');
    if (!TMDB[path]) return tmdbError(404, 34, 'The resource you requested could not be found.');
    const results = TMDB[path].genres.includes(Number(query.get('with_genres')))
      ? TMDB[path].results.filter(({ vote_average }) => vote_average >= Number(query.get('vote_average.gte')))
      : [];
    return { json: { page: 1, results, total_pages: 1, total_results: results.length } };
  });
}

function startBooks() {
  return startDouble(({ path, query }) => {
    if (query.get('key') !== CATALOGUE_KEYS.GOOGLE_BOOKS_API_KEY)
      return apiError(400, 'API key not valid. Please pass a valid API key.');
    if (path !== '/books/v1/volumes') return apiError(404, 'Not Found');
    if (!query.get('q') || Number(query.get('maxResults')) > 40) return apiError(400, 'Invalid value');
    const items = [
      volume('b1', 'Unrated Book'),
      volume('b2', 'Poor Book', { averageRating: 2, ratingsCount: 50 }),
      volume('b3', 'Good Book', {
        authors: ['Test Press'],
        publishedDate: '1998-04',
        averageRating: 4.5,
        ratingsCount: 12,
      }),
      volume('b4', 'Mature Book', { maturityRating: 'MATURE' }),
    ];
    return { json: { kind: 'books#volumes', totalItems: items.length, items } };
  });
}

export async function startCatalogues() {
  const [{ accounts, spotify, expireTokens }, tmdb, books] = await Promise.all([
    startSpotify(),
    startTmdb(),
    startBooks(),
  ]);
  const env = {
    ...CATALOGUE_KEYS,
    SPOTIFY_ACCOUNTS_URL: accounts.url,
    SPOTIFY_BASE_URL: spotify.url,
    TMDB_BASE_URL: tmdb.url,
    GOOGLE_BOOKS_BASE_URL: books.url,
  };
  return { accounts, spotify, expireTokens, tmdb, books, env };
}
