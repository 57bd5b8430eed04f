// Starts the servers of `npm run test:cluster`, and stops them afterwards.
import { startPostgres, startRedis, startS3 } from './servers.ts';

export default async function startCluster({ provide }) {
  const [postgres, redis, s3] = [await startPostgres(), await startRedis(), await startS3()];
  provide('cluster', { postgres: postgres.url, redis: redis.url, s3: s3.url });
  return async () => {
    await Promise.all([postgres, redis, s3].map((server) => server.remove()));
  };
}
