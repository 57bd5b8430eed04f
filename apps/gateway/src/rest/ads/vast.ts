import { randomUUID } from 'node:crypto';
import { type Ad, cutsOf, fileIn, findLinkedAd, lastingLink, linkTo, summariseAd } from '@backline/ads';
import { dayIn } from '@backline/config';
import { InputError, MP3_KBPS, RefusedError } from '@backline/contracts';
import { vastTag } from '@backline/delivery';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { id } from '../../a2a/dialects/common/params.ts';
import type { GatewayContext } from '../../context.ts';
import type { Api } from '../api.ts';
import { adIn, linkerFor } from '../request-scope.ts';
import { byAd } from './ads.ts';
import { redirection } from './files.ts';

const tags = ['Delivery'];

const vastQuery = z.object({
  duration: z.coerce
    .number('must be a number of seconds.')
    .optional()
    .describe('Which cut. The longest, if left out'),
  impression: z
    .url({ protocol: /^https?$/, error: 'must be an http or https URL.' })
    .max(2000)
    .optional()
    .describe('Your own impression tracker'),
});
const vastReply = {
  200: { description: 'A VAST 4.2 audio tag', content: { 'application/xml': { schema: z.string() } } },
};

export function vastRoutes(api: Api, context: GatewayContext): void {
  const { db, config } = context.engine;

  function sendVast(
    request: FastifyRequest,
    reply: FastifyReply,
    ad: Ad,
    query: z.output<typeof vastQuery>,
  ): FastifyReply {
    const cuts = cutsOf(ad).filter(({ mp3 }) => mp3);
    if (cuts.length === 0)
      throw new RefusedError('conflict', `This ad is ${ad.row.state}, and has no MP3 to play.`);
    const { seconds, mp3, wav } =
      cuts.findLast((cut) => cut.seconds === (query.duration ?? cut.seconds)) ?? {};
    if (!seconds || !mp3)
      throw InputError.of('duration', `must be one of: ${cuts.map((cut) => cut.seconds).join(', ')}.`);
    const { ad_id, ad_name, business_name } = summariseAd(ad);
    const linker = linkerFor(context, request);
    const tag = vastTag({
      adId: ad_id,
      servingId: randomUUID(),
      title: ad_name ?? '',
      advertiser: business_name ?? '',
      seconds,
      mediaUrl: lastingLink(linker, ad, mp3.name),
      bitrateKbps: MP3_KBPS,
      mezzanineUrl: wav && lastingLink(linker, ad, wav.name),
      impressionUrl: query.impression,
    });
    return reply.type('application/xml; charset=utf-8').header('cache-control', 'no-store').send(tag);
  }

  api.get(
    '/ads/:ad_id/vast',
    {
      schema: {
        tags,
        summary: "An ad's VAST tag",
        params: byAd,
        querystring: vastQuery,
        response: vastReply,
      },
    },
    async (request, reply) =>
      sendVast(request, reply, await adIn(context, request, request.params.ad_id), request.query),
  );

  /** The token is the credential, as a signature is for other media. Players fetch these from any page. */
  async function linkedAd({ headers }: FastifyRequest, reply: FastifyReply, token: string): Promise<Ad> {
    const ad = await findLinkedAd(db, token, dayIn(config.timeZone));
    if (!ad) throw new RefusedError('missing', 'This link names no ad, or its last day on air is over.');
    reply.headers({
      'access-control-allow-origin': headers.origin ?? '*',
      'access-control-allow-credentials': 'true',
      'cache-control': 'no-store',
    });
    return ad;
  }
  const byToken = z.object({ token: id });

  api.get(
    '/play/:token/vast.xml',
    {
      config: { keyless: true },
      schema: {
        tags,
        summary: 'The same tag, at its vast_url',
        params: byToken,
        querystring: vastQuery,
        response: vastReply,
      },
    },
    async (request, reply) =>
      sendVast(request, reply, await linkedAd(request, reply, request.params.token), request.query),
  );

  api.get(
    '/play/:token/:name',
    {
      config: { keyless: true },
      schema: {
        tags,
        summary: 'The media that a tag names',
        params: byToken.extend({ name: id }),
        response: { 302: redirection },
      },
    },
    async (request, reply) => {
      const file = fileIn(await linkedAd(request, reply, request.params.token), request.params.name);
      return reply.redirect(await linkTo(linkerFor(context, request), file));
    },
  );
}
