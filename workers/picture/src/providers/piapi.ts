import { clipLengthFor, clipPrice, type PiApiSettings } from '@backline/config';
import { type Fields, type StepContext, TaskError, TransientError } from '@backline/contracts';
import type { Ffmpeg } from '@backline/media';
import {
  callProvider,
  type Fault,
  fetchResult,
  JobFailedError,
  kindOfStatus,
  type ProviderRequest,
  paidFor,
  probeProvider,
  providerError,
  quotable,
  type Reply,
  readJson,
  runJob,
} from '@backline/providers';
import { z } from 'zod';
import type { Image } from '../inspect.ts';
import { acceptClip } from './delivery.ts';
import type { Animator, ClipOrder } from './picture-provider.ts';

const MOST_PROMPT = 2500;
/** Kling's limits on a first frame. */
const FRAME = { mostBytes: 10e6, leastSide: 301 };
const NEVER = new AbortController().signal;

const text = z.string().nullish();
const problem = z.object({ message: text, raw_message: text }).nullish();
const complaint = z.object({
  code: z.number().nullish(),
  message: text,
  data: z.object({ error: problem }).nullish().catch(null),
});
const video = z.object({ resource_without_watermark: text, resource: text }).nullish();
const task = z.object({
  data: z.object({
    task_id: z.string().min(1),
    status: z.string(),
    error: problem,
    output: z.object({ video_url: text, works: z.array(z.object({ video })).nullish() }).nullish(),
  }),
});
const uploaded = z.object({ data: z.object({ url: z.url() }) });
const account = z.object({ data: z.object({ equivalent_in_usd: z.number().nullish() }) });

function readFault({ status, body }: Reply): Fault {
  const { code, message, data } = readJson(body, complaint) ?? {};
  const detail = data?.error?.raw_message || data?.error?.message || message || '';
  // An empty account comes as a 500, which would otherwise leave it unknown whether the order was taken.
  if (/insufficient|not enough|freeze credit/i.test(detail)) return { kind: 'quota', detail };
  return { kind: kindOfStatus(status === 200 ? (code && code !== 200 ? code : 502) : status), detail };
}

function keyOf({ apiKey = '' }: PiApiSettings): Record<string, string> {
  return { 'x-api-key': apiKey };
}

async function call<Data>(
  piapi: PiApiSettings,
  request: Omit<ProviderRequest, 'headers'>,
  schema: z.ZodType<Data>,
  signal: AbortSignal,
): Promise<Data> {
  const body = await callProvider(piapi, { ...request, headers: keyOf(piapi) }, readFault, signal);
  const read = readJson(body, schema);
  if (read) return read;
  const fault = readFault({ status: 200, body });
  throw providerError(piapi, { ...fault, detail: fault.detail || 'its reply could not be read' });
}

export async function checkPiApi(piapi: PiApiSettings, signal: AbortSignal): Promise<string> {
  const dollars = (await call(piapi, { path: '/account/info' }, account, signal)).data.equivalent_in_usd;
  if (dollars === 0) throw providerError(piapi, { kind: 'quota', detail: 'it holds $0.00' });
  return typeof dollars === 'number'
    ? `the key works, and the account holds $${dollars.toFixed(2)}`
    : 'the key works';
}

/** Kling, through PiAPI. */
export function piApi(piapi: PiApiSettings, ffmpeg: Ffmpeg): Animator {
  const pathOf = (id: string): string => `/api/v1/task/${encodeURIComponent(id)}`;

  async function poll(id: string, signal: AbortSignal): Promise<string | undefined> {
    const { status, error, output } = (await call(piapi, { path: pathOf(id) }, task, signal)).data;
    if (!/^(completed|failed|cancell?ed)$/i.test(status)) return undefined;
    const made = output?.works?.[0]?.video;
    const url = made?.resource_without_watermark || output?.video_url || made?.resource;
    if (url && /^completed$/i.test(status)) return url;
    const cause = error?.raw_message || error?.message || `it is ${status}, with no video`;
    throw new JobFailedError(`piapi could not make it: ${quotable(cause)}. Retry, or change the prompt.`);
  }

  return {
    name: piapi.name,
    model: `kling ${piapi.model} ${piapi.mode}`,
    async cancel(notes) {
      const id = paidFor(piapi.name, notes, z.string())?.receipt;
      // Only a job that has not begun can be called off.
      if (id) await call(piapi, { path: pathOf(id), method: 'DELETE' }, z.object({}), NEVER).catch(() => {});
    },
    async animate(order, firstFrame, context) {
      // Prepared ahead, so that a failure here is not taken for an order whose fate is unknown.
      const isOrdered = paidFor(piapi.name, context.notes, z.string()) !== undefined;
      const body = isOrdered
        ? undefined
        : orderOf(piapi, order, await linkTo(piapi, order, await firstFrame(), context));
      return runJob(piapi, context, {
        price: { item: 'clip', dollars: clipPrice(piapi, order.seconds) },
        ticket: z.string(),
        submit: async () => (await call(piapi, { path: '/api/v1/task', body }, task, NEVER)).data.task_id,
        poll: (id) => poll(id, context.signal),
        collect: async (url) =>
          acceptClip(
            ffmpeg,
            piapi.name,
            await fetchResult(piapi, url, context.signal),
            order.seconds,
            context,
          ),
      });
    },
  };
}

function orderOf(piapi: PiApiSettings, { prompt, seconds }: ClipOrder, url: string): Fields {
  const input = {
    prompt: [...prompt].slice(0, MOST_PROMPT).join(''),
    duration: clipLengthFor(piapi, seconds),
    image_url: url,
    mode: piapi.mode,
    version: piapi.model,
  };
  return { model: 'kling', task_type: 'video_generation', input };
}

/** PiAPI takes a picture only by a link. Its own file store gives one, but not on every plan. */
async function linkTo(
  piapi: PiApiSettings,
  order: ClipOrder,
  image: Image,
  context: StepContext,
): Promise<string> {
  if (image.bytes.length > FRAME.mostBytes || Math.min(image.width, image.height) < FRAME.leastSide)
    throw new TaskError(
      'image: Kling takes a first frame of up to 10 MB, and over 300 pixels on each side. Give another.',
    );
  const body = {
    file_name: `frame.${image.format === 'png' ? 'png' : 'jpg'}`,
    file_data: image.bytes.toString('base64'),
  };
  const reply = await probeProvider(
    { ...piapi, baseUrl: piapi.uploadUrl },
    { path: '/api/ephemeral_resource', headers: keyOf(piapi), body },
    { isExpected: ({ status }) => status === 403, readFault },
    context.signal,
  );
  const url = reply ? readJson(reply, uploaded)?.data.url : await context.linkTo?.(order.image);
  if (url) return url;
  if (reply) throw new TransientError('piapi took the first frame, and gave no link to it.');
  throw new TaskError(
    'piapi takes a first frame only by a link, and this plan may not upload one. Take a plan that may, or set BACKLINE_PUBLIC_URL or S3_BUCKET so that it can fetch the frame.',
  );
}
