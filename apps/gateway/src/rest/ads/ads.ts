import { adBody, listAds, replaceEarlier, reportOf, reschedule, writeAd } from '@backline/ads';
import { dayIn } from '@backline/config';
import { dateField, TASK_STATES } from '@backline/contracts';
import { deleteTask } from '@backline/engine';
import { z } from 'zod';
import { tasksOf } from '../../a2a/call.ts';
import { id } from '../../a2a/dialects/common/params.ts';
import type { GatewayContext } from '../../context.ts';
import type { Api } from '../api.ts';
import { adIn, linkerFor, scopeIn, scopeOfOwner } from '../request-scope.ts';
import { forBusiness, nextOf, nextPage, noContent, pageWanted, paging } from '../schemas.ts';

const tags = ['Ads'];

export const byAd = z.object({ ad_id: id });

const schedule = z.strictObject({
  start_date: dateField.nullable().optional().describe('The first day on air. Null for no limit'),
  end_date: dateField.nullable().optional().describe('The last day on air. Null for no limit'),
  network_active: z.boolean('must be true or false.').optional(),
});

export function adRoutes(api: Api, context: GatewayContext): void {
  const { engine } = context;

  api.get(
    '/ads',
    {
      schema: {
        tags,
        summary: "A business's ads, newest first",
        querystring: paging.extend({ status: z.enum(TASK_STATES).optional(), ...forBusiness }),
        response: { 200: z.object({ ads: z.array(adBody), ...nextPage }) },
      },
    },
    async (request) => {
      const { query } = request;
      const { owner } = await scopeIn(context, request, query.business_id);
      const page = await listAds(engine.db, owner, query.status, pageWanted(query));
      return {
        ads: await Promise.all(page.rows.map((ad) => writeAd(linkerFor(context, request), ad))),
        ...nextOf(page),
      };
    },
  );

  api.get(
    '/ads/status/:job_id',
    {
      schema: {
        tags,
        summary: 'How an ad is getting on. Free',
        params: z.object({ job_id: id }),
        response: { 200: adBody },
      },
    },
    async (request) =>
      writeAd(linkerFor(context, request), await adIn(context, request, request.params.job_id)),
  );

  api.get(
    '/ads/:ad_id',
    {
      schema: {
        tags,
        summary: 'An ad, with its report',
        params: byAd,
        response: { 200: adBody.extend({ report: z.record(z.string(), z.unknown()).nullable() }) },
      },
    },
    async (request) => {
      const ad = await adIn(context, request, request.params.ad_id);
      return { ...(await writeAd(linkerFor(context, request), ad)), report: reportOf(ad) ?? null };
    },
  );

  api.patch(
    '/ads/:ad_id',
    {
      schema: {
        tags,
        summary: "Set an ad's dates, and put it on the network or take it off",
        params: byAd,
        body: schedule,
        response: { 200: adBody },
      },
    },
    async (request) => {
      const { params, body } = request;
      const { start_date: startDate, end_date: endDate, network_active: networkActive } = body;
      await reschedule(engine, await adIn(context, request, params.ad_id), {
        startDate,
        endDate,
        networkActive,
      });
      return writeAd(linkerFor(context, request), await adIn(context, request, params.ad_id));
    },
  );

  api.post(
    '/ads/:ad_id/replace',
    {
      schema: {
        tags,
        summary: 'Put an ad on the network in place of the ads that it revises',
        params: byAd,
        response: { 200: adBody },
      },
    },
    async (request) => {
      const ad = await adIn(context, request, request.params.ad_id);
      await engine.db.transaction((transaction) =>
        replaceEarlier(transaction, ad, dayIn(engine.config.timeZone)),
      );
      return writeAd(linkerFor(context, request), await adIn(context, request, ad.taskKey));
    },
  );

  api.post(
    '/ads/:ad_id/cancel',
    {
      schema: {
        tags,
        summary: 'Stop an ad. Only what it has bought is charged',
        params: byAd,
        response: { 200: adBody },
      },
    },
    async (request) => {
      const ad = await adIn(context, request, request.params.ad_id);
      await tasksOf(context, request, await scopeOfOwner(context, request, ad.owner)).cancel(ad.row.id);
      return writeAd(linkerFor(context, request), await adIn(context, request, ad.taskKey));
    },
  );

  api.delete(
    '/ads/:ad_id',
    {
      schema: {
        tags,
        summary: 'Delete an ad that has ended, and its files',
        params: byAd,
        response: { 204: noContent },
      },
    },
    async (request, reply) => {
      await deleteTask(engine, (await adIn(context, request, request.params.ad_id)).row);
      return reply.code(204).send();
    },
  );
}
