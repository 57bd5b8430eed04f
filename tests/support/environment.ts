import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';
import pg from 'pg';
import { inject } from 'vitest';
import { temporaryFolder } from './cleanup.ts';

export const cluster = inject('cluster');

const deaf = createServer((socket) => socket.resetAndDestroy())
  .listen(0, '127.0.0.1')
  .unref();
await once(deaf, 'listening');

/** Hangs up on everyone, so a provider that a test forgot to double is never a real one. */
export const DEAD_ADDRESS = `127.0.0.1:${deaf.address().port}`;
export const NOWHERE = `http://${DEAD_ADDRESS}`;

/** The variables of a new, empty installation: embedded, or on the cluster's servers. */
export async function freshEnvironment(extra = {}) {
  const common = {
    BACKLINE_DATA: temporaryFolder(),
    OPENAI_BASE_URL: NOWHERE,
    ELEVENLABS_BASE_URL: NOWHERE,
    GEMINI_BASE_URL: NOWHERE,
    SUNO_BASE_URL: NOWHERE,
    FAL_BASE_URL: NOWHERE,
    PIAPI_BASE_URL: NOWHERE,
    PIAPI_UPLOAD_URL: NOWHERE,
    SPOTIFY_BASE_URL: NOWHERE,
    SPOTIFY_ACCOUNTS_URL: NOWHERE,
    TMDB_BASE_URL: NOWHERE,
    GOOGLE_BOOKS_BASE_URL: NOWHERE,
    BACKLINE_POLL_SECONDS: '0.05',
  };
  if (!cluster) return { ...common, ...extra };

  const name = `test_${randomUUID().replaceAll('-', '')}`;
  await query(`${cluster.postgres}/postgres`, `CREATE DATABASE ${name}`);
  return {
    ...common,
    DATABASE_URL: `${cluster.postgres}/${name}`,
    REDIS_URL: cluster.redis,
    BACKLINE_QUEUE_PREFIX: name,
    S3_BUCKET: 'media',
    S3_ENDPOINT: cluster.s3,
    AWS_ACCESS_KEY_ID: 'S3RVER',
    AWS_SECRET_ACCESS_KEY: 'S3RVER',
    ...extra,
  };
}

export async function query(url, sql) {
  const client = new pg.Client(url);
  await client.connect();
  return client.query(sql).finally(() => client.end());
}
