import { randomUUID } from 'node:crypto';
import type { FalSettings } from '@backline/config';
import { type Fields, type StepContext, TransientError } from '@backline/contracts';
import {
  callProvider,
  type Fault,
  JobFailedError,
  kindOfStatus,
  type Price,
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

const ticket = z.object({
  request_id: z.string(),
  status_url: z.url(),
  response_url: z.url(),
  cancel_url: z.url(),
});
type Ticket = z.infer<typeof ticket>;

const progress = z.object({ status: z.string() });
const complaint = z.object({
  detail: z.union([z.string(), z.array(z.object({ msg: z.string(), type: z.string().nullish() }))]).nullish(),
  error: z.string().nullish(),
  error_type: z.string().nullish(),
});

const NEVER = new AbortController().signal;

export interface FalJob<Output, Result> {
  model: string;
  price: Price;
  /** Called only when the job is to be submitted. */
  input(): Promise<Fields>;
  output: z.ZodType<Output>;
  collect(output: Output): Promise<Result>;
}

export async function runFalJob<Output, Result>(
  fal: FalSettings,
  context: StepContext,
  { model, price, input, output, collect }: FalJob<Output, Result>,
): Promise<Result> {
  // Prepared ahead, so that a failure here is not taken for an order whose fate is unknown.
  const body = paidFor(fal.name, context.notes, ticket) ? undefined : await input();
  return runJob(fal, context, {
    price,
    ticket,
    submit: () => submit(fal, model, body),
    poll: (job) => poll(fal, job, output, context.signal),
    collect,
  });
}

export async function cancelFalJob(fal: FalSettings, notes: Readonly<Fields>): Promise<void> {
  const job = paidFor(fal.name, notes, ticket)?.receipt;
  if (!job) return;
  // A job that has ended answers with an error, and one that cannot be reached ends by itself.
  await follow(fal, job.cancel_url, falFault, NEVER, 'PUT').catch(() => {});
}

/** A job that does not exist is reported only to a key that may order. */
export async function checkFal(fal: FalSettings, signal: AbortSignal): Promise<string> {
  const path = `/${fal.model.split('/').slice(0, 2).join('/')}/requests/${randomUUID()}/status`;
  const isExpected = ({ status, body }: Reply): boolean =>
    status === 404 && readJson(body, z.object({})) !== undefined;
  await probeProvider(fal, { path, headers: keyOf(fal) }, { isExpected, readFault: falFault }, signal);
  return 'the key works';
}

export function dataUri({ bytes, format }: Image): string {
  return `data:image/${format};base64,${bytes.toString('base64')}`;
}

async function submit(fal: FalSettings, model: string, body: unknown): Promise<Ticket> {
  const reply = await callProvider(fal, { path: `/${model}`, headers: keyOf(fal), body }, falFault, NEVER);
  const job = readJson(reply, ticket);
  if (job) return job;
  const fault = falFault({ status: 200, body: reply });
  throw providerError(fal, fault.detail ? fault : { kind: 'uncertain', detail: 'its answer names no job' });
}

async function poll<Output>(
  fal: FalSettings,
  job: Ticket,
  schema: z.ZodType<Output>,
  signal: AbortSignal,
): Promise<Output | undefined> {
  const state = await follow(fal, job.status_url, statusFault, signal);
  const status = readJson(state, progress)?.status;
  if (!status) throw new TransientError(`fal gave no status for the job: ${detailOf(state) || 'no reason'}.`);
  if (status !== 'COMPLETED') return undefined;

  // A failed job is also COMPLETED, and only its result tells.
  const result = await follow(fal, job.response_url, (reply) => resultFault(reply, detailOf(state)), signal);
  const output = readJson(result, schema);
  if (output === undefined) throw failed(detailOf(result) || detailOf(state) || 'its result is empty');
  return output;
}

function statusFault(reply: Reply): Fault {
  if (reply.status === 404) throw new JobFailedError('fal no longer knows the job. Retry to order it again.');
  return falFault(reply);
}

/** The route replays the model's own error and status, which must be told from trouble in reaching it. */
function resultFault(reply: Reply, reported: string): Fault {
  const fault = falFault(reply);
  const isReplay =
    fault.kind === 'refused' || reply.status === 500 || readJson(reply.body, complaint)?.error_type;
  if (isReplay || (reported && reply.status >= 500))
    throw failed(fault.detail || reported || `HTTP ${reply.status}`);
  return fault;
}

function failed(cause: string): JobFailedError {
  return new JobFailedError(`fal could not make it: ${quotable(cause)}. Retry, or change the prompt.`);
}

/** A ticket's URL is fal's word, so one on another origin is asked of the configured server instead. */
function follow(
  fal: FalSettings,
  url: string,
  readFault: (reply: Reply) => Fault,
  signal: AbortSignal,
  method?: 'PUT',
): Promise<Buffer> {
  const { origin, pathname, search } = new URL(url);
  const baseUrl = origin === new URL(fal.baseUrl).origin ? origin : fal.baseUrl;
  const path = `/${pathname.replace(/^\//, '')}${search}`;
  return callProvider({ ...fal, baseUrl }, { path, headers: keyOf(fal), method }, readFault, signal);
}

function keyOf({ apiKey }: FalSettings): Record<string, string> {
  return { authorization: `Key ${apiKey}` };
}

function falFault({ status, body }: Reply): Fault {
  const detail = detailOf(body);
  // An empty balance is a 403 like a bad key, but for its words.
  return { kind: /user is locked/i.test(detail) ? 'quota' : kindOfStatus(status), detail };
}

function detailOf(body: Buffer): string {
  const { detail, error, error_type } = readJson(body, complaint) ?? {};
  if (Array.isArray(detail))
    return detail.map(({ msg, type }) => (type ? `${msg} (${type})` : msg)).join('; ');
  return detail ?? error ?? error_type ?? '';
}
