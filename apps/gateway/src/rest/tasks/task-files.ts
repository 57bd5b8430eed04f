import { RefusedError, type StoredFile, type Task } from '@backline/contracts';
import { ads, type Queries } from '@backline/database';
import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { tasksOf } from '../../a2a/call.ts';
import { id } from '../../a2a/dialects/common/params.ts';
import type { GatewayContext } from '../../context.ts';
import { INERT } from '../../static/media.ts';
import type { Api } from '../api.ts';

/** An ad's file may have been given new dates, or deleted, since its task delivered it. */
async function findFile(db: Queries, task: Task, name: string): Promise<StoredFile | undefined> {
  const [delivered] = task.artifacts.flatMap((artifact) =>
    artifact.parts.flatMap((part) =>
      part.type === 'file' && [artifact.name, part.file.name].includes(name) ? part.file : [],
    ),
  );
  if (!delivered) return undefined;
  const [ad] = await db.select({ replaced: ads.replaced }).from(ads).where(eq(ads.taskKey, task.key));
  return ad && Object.hasOwn(ad.replaced, name) ? (ad.replaced[name] ?? undefined) : delivered;
}

/** A page cannot read a signed link's bytes from a bucket that has no CORS rules, so these come from the gateway. */
export function taskFileRoutes(api: Api, context: GatewayContext): void {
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
      const task = await tasksOf(context, request).get(request.params.task);
      const file = await findFile(context.engine.db, task, request.params.name);
      if (!file) throw new RefusedError('missing', 'This task has no such file.');
      const bytes = await context.engine.storage.open(file.key);
      return reply
        .headers({ ...INERT, 'cache-control': 'no-store' })
        .type(file.mediaType)
        .send(bytes);
    },
  );
}
