import { z } from 'zod';
import type { SettingGroup } from './group.ts';
import { between, httpUrl, key, list, onOrOff, url } from './kinds.ts';

export const accessGroup = {
  title: 'Access',
  summary: 'Everyone needs a key or a token once service keys, an issuer of ID tokens or billing is set.',
  page: 'accounts.md',
  shape: {
    SERVICE_API_KEYS: list
      .pipe(z.array(key).min(1, 'must list at least one key'))
      .default([])
      .describe(
        'The keys of trusted services, separated by commas. A service may act for any business, and each ' +
          'key has tasks of its own.',
      ),
    BACKLINE_API_KEY: key
      .optional()
      .describe(
        'The key that the command line sends to a server. If it is unset, commands send the first that ' +
          "applies of the key from `backline auth login`, the first service key, and the data folder's " +
          '`operator.secret`.',
      ),
    // Not `httpUrl`: an issuer is compared to the letter, and some end in a slash.
    OIDC_ISSUER: url(/^https?$/, 'https://accounts.google.com').describe(
      'The OpenID Connect issuer whose ID tokens are trusted. It must match the tokens to the letter, ' +
        'including any final slash. Set `OIDC_AUDIENCE` with it.',
    ),
    OIDC_AUDIENCE: list
      .default([])
      .describe(
        'Your client ids at that issuer, separated by commas. A token for any other client is refused.',
      ),
    OIDC_JWKS_URL: httpUrl
      .optional()
      .describe(
        "The address of the issuer's signing keys. It is needed only if the issuer has no discovery " +
          'document.',
      ),
    FIREBASE_PROJECT_ID: z
      .string()
      .regex(/^[a-z\d-]+$/, "must be a Firebase project's id, such as my-station")
      .optional()
      .describe('The id of a Firebase project whose ID tokens are trusted, with or without another issuer.'),
    BACKLINE_SIGNUP: onOrOff
      .default(true)
      .describe(
        'Whether anyone with a valid ID token gets an account. `off` admits only people whose verified ' +
          'address an admin has added.',
      ),
    RATE_LIMIT_PER_MINUTE: between(1, 1e9)
      .default(60)
      .describe(
        'The most requests that each user may make in a minute. It counts those that need a key, except ' +
          '`/docs` and Bull Board. A stream counts as one.',
      ),
    RATE_LIMIT_GENERATE_PER_MINUTE: between(1, 1e9)
      .default(10)
      .describe('The most new tasks that each user may start in a minute, for all agents together.'),
  },
} satisfies SettingGroup;
