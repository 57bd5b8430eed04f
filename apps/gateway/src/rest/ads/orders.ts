import type { Scope } from '@backline/accounts';
import type { Ad } from '@backline/ads';
import { type AdBody, adBody, writeAd } from '@backline/ads';
import {
  type Agent,
  type Fields,
  InputError,
  parseParams,
  REVISE_FIELD,
  RefusedError,
} from '@backline/contracts';
import multipart from '@fastify/multipart';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { tasksOf } from '../../a2a/call.ts';
import { id } from '../../a2a/dialects/common/params.ts';
import { type GatewayContext, originOf } from '../../context.ts';
import type { Api } from '../api.ts';
import { idempotencyKey, KEY_REUSED } from '../once.ts';
import { adIn, linkerFor, scopeIn, scopeOfOwner } from '../request-scope.ts';
import { idempotent } from '../schemas.ts';
import { byAd } from './ads.ts';
import {
  FORM_LIMITS,
  inRestTerms,
  type OrderForm,
  orderSchema,
  partsOf,
  readOrderForm,
} from './order-form.ts';

/** REST is one more dialect: these routes turn a form into a message to the ad agent. */
const DIALECT = 'rest';

type Handler = (request: FastifyRequest, reply: FastifyReply) => Promise<AdBody>;

export async function orderRoutes(api: Api, context: GatewayContext, agent: Agent): Promise<void> {
  await api.register(multipart, { limits: FORM_LIMITS });
  // A body may be a form that is still arriving, so `readOrderForm` and the agent check it instead.
  api.setValidatorCompiler<z.ZodType>(({ schema, httpPart }) => (value: unknown) => {
    if (httpPart !== 'body') parseParams(schema, value);
    return { value };
  });
  const brief = orderSchema(agent);
  const common = { tags: ['Ads'], headers: idempotent, body: brief, response: { 202: adBody } };

  async function send(
    request: FastifyRequest,
    reply: FastifyReply,
    form: OrderForm,
    scope: Scope,
    earlier?: Ad,
    taskId?: string,
  ): Promise<AdBody> {
    const key = idempotencyKey(request);
    const origin = originOf(context, request);
    const task = await tasksOf(context, request, scope)
      .send({
        // A campaign is listed as an ad, and its revisions and answers are its own agent's.
        agent: (earlier && context.engine.agents.get(earlier.row.agent)) ?? agent,
        dialect: DIALECT,
        taskId,
        message: { id: key && `${DIALECT} ${key}`, parts: partsOf(form) },
        webhook:
          form.webhook_url === undefined ? undefined : { url: form.webhook_url, format: '0.3', origin },
      })
      .catch((error: unknown) => {
        if (!(error instanceof InputError)) throw error;
        throw error.problems[0]?.field === 'messageId'
          ? new RefusedError('conflict', KEY_REUSED)
          : inRestTerms(error);
      });
    reply.code(202).header('location', `${origin}/api/v1/ads/status/${task.key}`);
    return writeAd(linkerFor(context, request), await adIn(context, request, task.key));
  }

  /** `needs` names what the form must hold, unless it revises an ad. Nobody is at hand to be asked. */
  function ordering(needs: (form: OrderForm) => string[], defaults: Fields = {}): Handler {
    return async (request, reply) => {
      const form = await readOrderForm(agent, request);
      const { fields, files } = form;
      if (fields[REVISE_FIELD] !== undefined) {
        const revised = await adIn(context, request, parseParams(z.object({ revise: id }), fields).revise);
        const revision = { ...form, fields: { ...fields, [REVISE_FIELD]: revised.row.id } };
        return send(request, reply, revision, await scopeOfOwner(context, request, revised.owner), revised);
      }
      const missing = needs(form).filter((name) => fields[name] === undefined && !files.has(name));
      if (missing.length > 0)
        throw new InputError(missing.map((field) => ({ field, problem: 'is missing.' })));
      const unset = Object.entries(defaults).filter(([name]) => !files.has(name));
      const order = { ...form, fields: { ...Object.fromEntries(unset), ...fields } };
      return send(request, reply, order, await scopeIn(context, request, form.business_id));
    };
  }

  const aBrief = ({ files, fields }: OrderForm): string[] =>
    files.has('flyer') || fields.brief ? [] : files.has('read') ? ['business'] : ['business', 'copy'];

  api.post(
    '/ads/create',
    {
      schema: {
        ...common,
        summary: 'Start an ad',
        description: 'As JSON, or as a multipart form that may also hold the files read, music and flyer.',
      },
    },
    ordering(aBrief),
  );

  api.post(
    '/ads/create-from-pdf',
    {
      schema: {
        ...common,
        summary: 'Start an ad from a flyer',
        description: 'Fields that you give win over what the flyer says.',
        consumes: ['multipart/form-data'],
        body: z.object({ flyer: z.file().describe('A PDF, or an image of a flyer'), ...brief.shape }),
      },
    },
    ordering(() => ['flyer']),
  );

  api.post(
    '/dj/generate',
    {
      schema: {
        ...common,
        tags: ['DJs'],
        summary: 'Start a DJ read: an ad in their manner and voice, with no music unless asked',
      },
    },
    ordering((form) => ['dj', ...aBrief(form)], { music: 'none' }),
  );

  api.post(
    '/ads/:ad_id/answer',
    { schema: { ...common, summary: 'Give the field that an ad is asking for', params: byAd } },
    async (request, reply) => {
      const ad = await adIn(context, request, request.params.ad_id);
      return send(
        request,
        reply,
        await readOrderForm(agent, request),
        await scopeOfOwner(context, request, ad.owner),
        ad,
        ad.row.id,
      );
    },
  );
}
