import { cutsOf, listOnAir, summariseAd, writeCut } from '@backline/ads';
import { dayIn } from '@backline/config';
import { dateField } from '@backline/contracts';
import { cue } from '@backline/delivery';
import { z } from 'zod';
import type { GatewayContext } from '../../context.ts';
import type { Api } from '../api.ts';
import { linkerFor } from '../request-scope.ts';
import { limit, nextOf, nextPage, pageWanted, paging } from '../schemas.ts';

const tags = ['Delivery'];

const feedQuery = paging.extend({
  limit: limit.default(1000),
  date: dateField.optional().describe("Another day's ads, for planning ahead"),
  starts_at: z.iso
    .datetime({ offset: true })
    .optional()
    .describe("The START-DATE of the cues' HLS lines. Now, if left out"),
});

const entry = z.object({
  scte35: cue,
  ad_metadata: z.object({
    ad_id: z.string(),
    business_name: z.string().nullable(),
    ad_name: z.string().nullable(),
    audio_url: z.string().nullable(),
    master_url: z.string().nullable(),
    vast_url: z.string().nullable(),
    duration_seconds: z.number(),
    network_active: z.boolean(),
    start_date: z.iso.date().nullable(),
    end_date: z.iso.date().nullable(),
  }),
});

export function networkRoutes(api: Api, context: GatewayContext): void {
  const { db, config } = context.engine;

  api.get(
    '/network/ads',
    {
      config: { staffOnly: true },
      schema: {
        tags,
        summary: "Every business's active ads whose dates include today, one entry for each cut",
        querystring: feedQuery,
        response: {
          200: z.object({ date: z.iso.date(), time_zone: z.string(), ads: z.array(entry), ...nextPage }),
        },
      },
    },
    async (request, reply) => {
      const { date = dayIn(config.timeZone), starts_at } = request.query;
      const startsAt = new Date(starts_at ?? Date.now());
      const page = await listOnAir(db, date, pageWanted(request.query));
      const entries = page.rows.flatMap((ad) =>
        cutsOf(ad).map(async (cut) => {
          const { scte35, ...files } = await writeCut(linkerFor(context, request), ad, cut, startsAt);
          return { scte35, ad_metadata: { ...summariseAd(ad), ...files } };
        }),
      );
      reply.header('cache-control', 'no-store');
      return { date, time_zone: config.timeZone, ads: await Promise.all(entries), ...nextOf(page) };
    },
  );
}
