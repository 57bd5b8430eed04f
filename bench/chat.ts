import { randomUUID } from 'node:crypto';
import { Agent } from 'node:http';
import { text } from 'node:stream/consumers';
import { MOODS } from '@backline/contracts';
import { inTemporaryFolder, percentile, printFigure, secondsFor } from './figures.ts';
import { type Server, serve } from './launch.ts';
import { onCluster } from './scale/cluster.ts';
import { call, post } from './scale/rpc.ts';
import { type Answer, completionOf, withSlowProvider } from './slow-providers.ts';

const USERS = 100;
const LATENCY_MS = 500;
const AIM_SECONDS = 1.5;
const CATALOGUE_PATHS = ['/v1/search', '/3/discover/movie', '/3/discover/tv', '/books/v1/volumes'];

const PROFILE = {
  ...Object.fromEntries(
    ['label', 'age', 'gender', 'location', 'occupation', 'income'].map((name) => [name, name]),
  ),
  ...Object.fromEntries(
    ['pain_points', 'motivations', 'interests', 'buying_behaviors', 'preferred_channels', 'music'].map(
      (name) => [name, [name]],
    ),
  ),
  tone: 'calm',
  voice: 'any',
};

const answer: Answer = (path, body) => {
  const link = 'https://catalogue.example/1';
  if (path.startsWith('/api/token')) return { access_token: 'token', expires_in: 3600 };
  if (path.startsWith('/v1/search'))
    return { tracks: { items: [{ name: 'Track', artists: [], external_urls: { spotify: link } }] } };
  if (path.startsWith('/3/'))
    return { results: [{ id: 1, title: 'Film', vote_average: 8, vote_count: 500 }] };
  if (path.startsWith('/books'))
    return { totalItems: 1, items: [{ volumeInfo: { title: 'Book', infoLink: link } }] };
  const mood = /I feel (\w+)/.exec(body)?.[1];
  return completionOf(
    mood ? { mood, intensity: 5, confidence: 1, reasoning: 'Stated.', clues: [] } : { profiles: [PROFILE] },
  );
};

async function p95Of(request: (user: number) => Promise<unknown>): Promise<number> {
  return percentile(
    await Promise.all(Array.from({ length: USERS }, (_, user) => secondsFor(() => request(user)))),
    0.95,
  );
}

async function measure(stores: string, { url }: Server, connections: Agent): Promise<void> {
  async function ask(agent: string, said: string, expected: RegExp): Promise<void> {
    const message = {
      kind: 'message',
      messageId: randomUUID(),
      role: 'user',
      parts: [{ kind: 'text', text: said }],
    };
    const { status } = await call<{ status: object }>(
      `${url}/agents/${agent}`,
      'message/send',
      { message },
      connections,
    );
    if (!expected.test(JSON.stringify(status))) throw new Error(JSON.stringify(status));
  }
  const mood = (user: number): Promise<void> =>
    ask('mood', `I feel ${MOODS[user % MOODS.length]}`, /Track.*Film.*Film.*Book/);
  const audience = (user: number): Promise<void> => ask('audience', `coffee cart ${user}`, /pain/);
  // Loads the model's library, gets Spotify's token and opens the connections.
  await p95Of(mood);
  printFigure(`mood, ${stores}`, await p95Of(mood), 's', AIM_SECONDS);
  printFigure(`audience, ${stores}`, await p95Of(audience), 's', AIM_SECONDS);
}

export function benchChat(): Promise<void> {
  return withSlowProvider(LATENCY_MS, answer, async (url) => {
    const keys = [
      'OPENAI_API_KEY',
      'SPOTIFY_CLIENT_ID',
      'SPOTIFY_CLIENT_SECRET',
      'TMDB_API_KEY',
      'GOOGLE_BOOKS_API_KEY',
    ];
    const urls = [
      'OPENAI_BASE_URL',
      'SPOTIFY_BASE_URL',
      'SPOTIFY_ACCOUNTS_URL',
      'TMDB_BASE_URL',
      'GOOGLE_BOOKS_BASE_URL',
    ];
    const env = {
      ...Object.fromEntries([...keys.map((name) => [name, 'none']), ...urls.map((name) => [name, url])]),
      // Otherwise the warm-up would leave no catalogue to wait for.
      BACKLINE_CATALOGUE_CACHE_SECONDS: '0',
    };
    const connections = new Agent({ keepAlive: true });
    const direct = async (path: string): Promise<string> =>
      text(await post(url + path, 'baseline', {}, connections));
    async function baseline(): Promise<void> {
      await direct('/chat/completions');
      await Promise.all(CATALOGUE_PATHS.map(direct));
    }

    console.log(
      `\n${USERS} users at once, with a model and catalogues of ${LATENCY_MS} ms and no cache: p95`,
    );
    await p95Of(baseline);
    printFigure("baseline: the mood's calls, made directly", await p95Of(baseline), 's');
    await inTemporaryFolder(async (folder) => {
      const server = await serve(folder, env);
      await measure('embedded', server, connections).finally(server.stop);
    });
    await onCluster(async ({ gateway }) =>
      measure('PostgreSQL and Redis', await gateway('ours', env), connections),
    );
    connections.destroy();
  });
}
