import { createReadStream } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { RefusedError, type StoredFile } from '@backline/contracts';
import { FileStorage, type Storage } from '@backline/storage';
import { z } from 'zod';
import { tasksOf } from '../call.ts';
import { id } from '../dialects/common/params.ts';
import { INERT } from '../routes/media.ts';
import type { Site } from '../site.ts';
import { AD_AGENT } from '../station/catalogue.ts';
import type { Api } from './api.ts';
import { fileIn } from './files.ts';
import { adIn } from './request-scope.ts';

/** A bucket's file goes by way of the disk, since a video is too large to hold in memory for each reader. */
async function open(storage: Storage, { key }: StoredFile): Promise<Readable> {
  if (storage instanceof FileStorage) return createReadStream(join(storage.folder, key));
  const folder = await mkdtemp(join(tmpdir(), 'backline-download-'));
  const discard = (): Promise<void> => rm(folder, { recursive: true, force: true }).catch(() => {});
  try {
    await storage.copyTo(key, join(folder, 'file'));
  } catch (error) {
    await discard();
    throw error;
  }
  return createReadStream(join(folder, 'file')).once('close', discard);
}

/** A page cannot read a signed link's bytes from a bucket that has no CORS rules, so these come from the gateway. */
export function taskFileRoutes(api: Api, site: Site): void {
  api.get(
    '/tasks/:task/files/:name',
    {
      schema: {
        tags: ['Tasks'],
        summary: "The bytes of a task's file, with no redirection. An ad's master has its current dates",
        params: z.object({ task: id, name: id.describe('The name of the artifact, or of a file in one') }),
      },
    },
    async (request, reply) => {
      const { name } = request.params;
      const task = await tasksOf(site, request).get(request.params.task);
      const delivered = task.artifacts
        .flatMap((artifact) =>
          artifact.parts.flatMap((part) =>
            part.type === 'file' && [artifact.name, part.file.name].includes(name) ? part.file : [],
          ),
        )
        .at(0);
      if (!delivered) throw new RefusedError('missing', 'This task has no such file.');
      const file = task.agent === AD_AGENT ? fileIn(await adIn(site, request, task.key), name) : delivered;
      const bytes = await open(site.engine.storage, file);
      return reply
        .headers({ ...INERT, 'cache-control': 'no-store' })
        .type(file.mediaType)
        .send(bytes);
    },
  );
}
