import { createDj, deleteDj, findDj, listDjs, replaceDj } from '@backline/ads';
import { BUILT_IN_DJS, builtInDj, type Dj, dj } from '@backline/contracts';
import type { DjRow } from '@backline/database';
import { z } from 'zod';
import type { GatewayContext } from '../../context.ts';
import type { Api } from '../api.ts';
import { once } from '../once.ts';
import { scopeIn } from '../request-scope.ts';
import {
  byId,
  forBusiness,
  idempotent,
  nextOf,
  nextPage,
  noContent,
  pageWanted,
  paging,
} from '../schemas.ts';

const tags = ['DJs'];
const { name, traits, catchphrases, style, voice } = dj.shape;

const newDj = z.strictObject({ name, traits, catchphrases, style, voice, ...forBusiness });

const changes = z.strictObject({
  name: name.optional(),
  traits: traits.unwrap().optional(),
  catchphrases: catchphrases.unwrap().optional(),
  style: style.nullable(),
  voice: voice.nullable(),
});

const djBody = z
  .object({
    id: z.string(),
    name: z.string(),
    traits: z.array(z.string()),
    catchphrases: z.array(z.string()),
    style: z.string().nullable(),
    voice: z.string().nullable().describe('Null if it is left to the speech provider'),
    built_in: z.boolean(),
  })
  .meta({ id: 'Dj' });

export type DjBody = z.output<typeof djBody>;

function writeDj(id: string, { name, traits, catchphrases, style, voice }: Dj, isBuiltIn: boolean): DjBody {
  return { id, name, traits, catchphrases, style: style ?? null, voice: voice ?? null, built_in: isBuiltIn };
}

function writeOwn(row: DjRow): DjBody {
  return writeDj(row.id, row.dj, false);
}

export function djRoutes(api: Api, context: GatewayContext): void {
  const { db } = context.engine;

  api.get(
    '/dj/list',
    {
      schema: {
        tags,
        summary: "A business's own DJs. The built-in ones come first, on top of the limit",
        querystring: paging.extend(forBusiness),
        response: { 200: z.object({ djs: z.array(djBody), ...nextPage }) },
      },
    },
    async (request) => {
      const { query } = request;
      const page = await listDjs(
        db,
        (await scopeIn(context, request, query.business_id)).owner,
        pageWanted(query),
      );
      const builtIn = query.page_token ? [] : BUILT_IN_DJS.map((one) => writeDj(one.id, one, true));
      return { djs: [...builtIn, ...page.rows.map(writeOwn)], ...nextOf(page) };
    },
  );

  api.post(
    '/dj',
    { schema: { tags, summary: 'Create a DJ', headers: idempotent, body: newDj, response: { 201: djBody } } },
    async (request, reply) => {
      const { business_id, ...described } = request.body;
      const { owner } = await scopeIn(context, request, business_id);
      return reply
        .code(201)
        .send(
          await once(db, request, async (transaction) =>
            writeOwn(await createDj(transaction, owner, described)),
          ),
        );
    },
  );

  api.get(
    '/dj/:id',
    { schema: { tags, summary: 'A DJ', params: byId, response: { 200: djBody } } },
    async ({ caller, params }) => {
      const builtIn = builtInDj(params.id);
      return builtIn ? writeDj(builtIn.id, builtIn, true) : writeOwn(await findDj(db, caller, params.id));
    },
  );

  api.patch(
    '/dj/:id',
    {
      schema: {
        tags,
        summary: 'Edit a DJ. Ads already ordered keep them as they were',
        params: byId,
        body: changes,
        response: { 200: djBody },
      },
    },
    async ({ caller, params, body }) => {
      const row = await findDj(db, caller, params.id);
      const { style, voice, ...rest } = { ...row.dj, ...body };
      return writeOwn(
        await replaceDj(db, row, dj.parse({ ...rest, style: style ?? undefined, voice: voice ?? undefined })),
      );
    },
  );

  api.delete(
    '/dj/:id',
    { schema: { tags, summary: 'Delete a DJ', params: byId, response: { 204: noContent } } },
    async ({ caller, params }, reply) => {
      await deleteDj(db, await findDj(db, caller, params.id));
      return reply.code(204).send();
    },
  );
}
