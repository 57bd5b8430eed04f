import { deleteAdFile, fileIn, filesOf, linkTo, listAds } from '@backline/ads';
import { z } from 'zod';
import { id } from '../../a2a/dialects/common/params.ts';
import type { GatewayContext } from '../../context.ts';
import type { Api } from '../api.ts';
import { adIn, linkerFor, scopeIn } from '../request-scope.ts';
import { forBusiness, nextOf, nextPage, noContent, pageWanted, paging } from '../schemas.ts';
import { byAd } from './ads.ts';

const tags = ['Files'];
const params = byAd.extend({ name: id });

const fileBody = z.object({
  id: z.string().describe('The ad and the name, as in the path of the file'),
  ad_id: z.string(),
  name: z.string(),
  media_type: z.string(),
  bytes: z.int(),
  url: z.string().describe('Needs no key, and expires'),
});

export const redirection = z.undefined().describe('To a freshly signed link');

export type FileBody = z.output<typeof fileBody>;

export function fileRoutes(api: Api, context: GatewayContext): void {
  api.get(
    '/files',
    {
      schema: {
        tags,
        summary: "The audio files of a business's ads. The limit counts ads",
        querystring: paging.extend(forBusiness),
        response: { 200: z.object({ files: z.array(fileBody), ...nextPage }) },
      },
    },
    async (request) => {
      const { owner } = await scopeIn(context, request, request.query.business_id);
      const page = await listAds(context.engine.db, owner, 'completed', pageWanted(request.query));
      const files = page.rows.flatMap((ad) =>
        filesOf(ad).map(async (file) => ({
          id: `${ad.taskKey}/${file.name}`,
          ad_id: ad.taskKey,
          name: file.name,
          media_type: file.mediaType,
          bytes: file.bytes,
          url: await linkTo(linkerFor(context, request), file),
        })),
      );
      return { files: await Promise.all(files), ...nextOf(page) };
    },
  );

  api.get(
    '/files/:ad_id/:name',
    { schema: { tags, summary: 'Download a file', params, response: { 302: redirection } } },
    async (request, reply) => {
      const file = fileIn(await adIn(context, request, request.params.ad_id), request.params.name);
      return reply.redirect(await linkTo(linkerFor(context, request), file));
    },
  );

  api.delete(
    '/files/:ad_id/:name',
    { schema: { tags, summary: 'Delete one file, and keep its ad', params, response: { 204: noContent } } },
    async (request, reply) => {
      await deleteAdFile(
        context.engine,
        await adIn(context, request, request.params.ad_id),
        request.params.name,
      );
      return reply.code(204).send();
    },
  );
}
