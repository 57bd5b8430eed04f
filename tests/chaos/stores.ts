import { Redis } from 'ioredis';
import { later } from '../support/cleanup.ts';
import { query } from '../support/environment.ts';
import { startPostgres, startRedis, startS3 } from '../support/servers.ts';
import { startS3Front } from './s3-front.ts';

async function forThisRun(starting) {
  const server = await starting;
  later(server.remove);
  return server;
}

export async function startStores(disk) {
  const postgres = await forThisRun(startPostgres({ disk: disk?.folder }));
  const redis = await forThisRun(startRedis({ durable: true }));
  const s3 = await startS3Front((await forThisRun(startS3())).url);
  const database = `${postgres.url}/postgres`;
  const stores = {
    postgres,
    redis,
    s3,
    /** When the last outage ended. It is in the future during one. */
    upSince: 0,
    async away(outage) {
      stores.upSince = Number.POSITIVE_INFINITY;
      await outage();
      stores.upSince = Date.now();
    },
    rows: async (sql) => (await query(database, sql)).rows,
    flushRedis() {
      const client = new Redis(redis.url);
      return client.flushall().finally(() => client.disconnect());
    },
    env: {
      DATABASE_URL: database,
      REDIS_URL: redis.url,
      S3_BUCKET: 'media',
      S3_ENDPOINT: s3.url,
      AWS_ACCESS_KEY_ID: 'S3RVER',
      AWS_SECRET_ACCESS_KEY: 'S3RVER',
    },
  };
  return stores;
}
