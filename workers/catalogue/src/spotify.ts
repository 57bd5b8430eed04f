import type { SpotifyAccess } from '@backline/config';
import type { Recommendation } from '@backline/contracts';
import { bearer } from '@backline/providers';
import { z } from 'zod';
import { askCatalogue, link, Refusal, title, usable, year } from './request.ts';

/** The most that a search gives since February 2026. */
const PAGE = 10;
const RENEW_EARLY_MS = 60_000;

const grant = z.object({ access_token: z.string().regex(/^[!-~]+$/), expires_in: z.number() });
const track = z.object({
  name: title,
  artists: usable(z.object({ name: title })),
  album: z.object({ release_date: year }).optional(),
  external_urls: z.object({ spotify: link }),
});
const found = z.object({ tracks: z.object({ items: usable(track) }) });

/** Searches with client credentials. Spotify no longer gives recommendations or popularity, so its order stands. */
export class Spotify {
  #token: { value: string; renewAt: number } | undefined;
  #renewing: Promise<string> | undefined;

  constructor(private readonly access: SpotifyAccess) {}

  async tracks(words: string): Promise<Recommendation[]> {
    const token = await this.#currentToken();
    return this.#search(words, token).catch(async (error: unknown) => {
      if (!(error instanceof Refusal) || error.status !== 401) throw error;
      // Another search may have replaced it already.
      if (this.#token?.value === token) this.#token = undefined;
      return this.#search(words, await this.#currentToken());
    });
  }

  async #search(words: string, token: string): Promise<Recommendation[]> {
    const query = new URLSearchParams({ q: words, type: 'track', limit: String(PAGE) });
    const { tracks } = await askCatalogue(
      this.access,
      { path: `/v1/search?${query}`, headers: bearer(token) },
      found,
    );
    return tracks.items.map(({ name, artists, album, external_urls: urls }) => ({
      title: name,
      url: urls.spotify,
      by: artists.map((artist) => artist.name),
      year: album?.release_date ?? null,
      rating: null,
    }));
  }

  async #currentToken(): Promise<string> {
    if (this.#token && Date.now() < this.#token.renewAt) return this.#token.value;
    this.#renewing ??= this.#renew().finally(() => {
      this.#renewing = undefined;
    });
    return this.#renewing;
  }

  async #renew(): Promise<string> {
    const { clientId, apiKey, accountsUrl } = this.access;
    const request = {
      path: '/api/token',
      headers: { authorization: `Basic ${btoa(`${clientId}:${apiKey}`)}` },
      body: new URLSearchParams({ grant_type: 'client_credentials' }),
    };
    const granted = await askCatalogue({ ...this.access, baseUrl: accountsUrl }, request, grant);
    this.#token = {
      value: granted.access_token,
      renewAt: Date.now() + granted.expires_in * 1000 - RENEW_EARLY_MS,
    };
    return granted.access_token;
  }
}
