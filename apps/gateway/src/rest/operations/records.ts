import { createReadStream, createWriteStream } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { hashKey } from '@backline/accounts';
import { loadOperatorKey } from '@backline/config';
import { RefusedError } from '@backline/contracts';
import { linesOfDump, readDump } from '@backline/database';
import { credentialsOf } from '../../auth/guard.ts';
import type { GatewayContext } from '../../context.ts';
import type { Api } from '../api.ts';

/** How `backline backup` reads an embedded database, which only the server can open. */
export function recordRoutes(api: Api, { engine: { db, config } }: GatewayContext): void {
  if (config.databaseUrl) return;
  api.get(
    '/admin/records',
    { config: { staffOnly: true }, schema: { hide: true } },
    async (request, reply) => {
      // The records hold every owner's work and credentials, so they are only for someone who can read the data folder.
      if (
        !credentialsOf(request)
          .map(hashKey)
          .includes(hashKey(await loadOperatorKey(config)))
      )
        throw new RefusedError('forbidden', "This needs the data folder's operator.secret.");
      // Every other query waits for the dump, so it goes to a file and not to a client, who may be slow.
      const folder = await mkdtemp(join(tmpdir(), 'backline-records-'));
      const path = join(folder, 'records');
      try {
        await readDump(db, (dump) => pipeline(linesOfDump(dump), createWriteStream(path)));
        return await reply.type('application/x-ndjson').send(createReadStream(path));
      } finally {
        await rm(folder, { recursive: true, force: true, maxRetries: 3 });
      }
    },
  );
}
