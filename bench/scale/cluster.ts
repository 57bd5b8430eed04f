import { fileURLToPath, pathToFileURL } from 'node:url';
import { installedFile } from '@backline/config';
import pg from 'pg';
import { inTemporaryFolder } from '../figures.ts';
import { launch, type Server, serve } from '../launch.ts';

type Start = (options: { durable: boolean }) => Promise<{ url: string; remove(): Promise<void> }>;

export interface Cluster {
  folder: string;
  env: { DATABASE_URL: string; REDIS_URL: string };
  sql: pg.Pool;
  /** `name` is how its connections show in PostgreSQL. */
  gateway(name: string, env?: Record<string, string>, ...flags: string[]): Promise<Server>;
  bareServer(): Promise<Server>;
}

/** A PostgreSQL and a Redis of its own, both writing to disk as in a deployment, and whatever servers `use` starts on them. */
export async function onCluster(use: (cluster: Cluster) => Promise<void>): Promise<void> {
  const servers: Record<'startPostgres' | 'startRedis', Start> = await import(
    pathToFileURL(installedFile('tests/support/servers.ts')).href
  );
  const [postgres, redis] = await Promise.all([
    servers.startPostgres({ durable: true }),
    servers.startRedis({ durable: true }),
  ]);
  const env = { DATABASE_URL: `${postgres.url}/postgres`, REDIS_URL: redis.url };
  const sql = new pg.Pool({ connectionString: env.DATABASE_URL });
  const started: Server[] = [];
  async function kept(starting: Promise<Server>): Promise<Server> {
    started.push(await starting);
    return starting;
  }
  const roomy = { BACKLINE_MAX_BACKLOG: '10000000', BACKLINE_MAX_OWNER_BACKLOG: '10000000' };
  const bare = [
    '--import',
    import.meta.resolve('tsx'),
    fileURLToPath(new URL('bare-server.ts', import.meta.url)),
  ];

  await inTemporaryFolder(async (folder) => {
    try {
      await use({
        folder,
        env,
        sql,
        gateway: (PGAPPNAME, more, ...flags) =>
          kept(serve(folder, { ...env, ...roomy, PGAPPNAME, ...more }, ...flags)),
        bareServer: () => kept(launch(bare, folder, env)),
      });
    } finally {
      await Promise.all([sql.end(), ...started.map((server) => server.stop())]);
      await Promise.all([postgres.remove(), redis.remove()]);
    }
  });
}
