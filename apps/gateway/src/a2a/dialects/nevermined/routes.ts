import { createHash } from 'node:crypto';
import type { Task, Webhook } from '@backline/contracts';
import { parseParams } from '@backline/contracts';
import { parseBody } from '../../../http/read-body.ts';
import type { Call } from '../../call.ts';
import type { AddEndpoint, Binding, EndpointRequest } from '../../endpoint.ts';
import { failure, idOf, plainError, readEnvelope, success } from '../../json-rpc.ts';
import type { Answer, RequestId } from '../../method.ts';
import { httpStatusOf } from '../../rpc-error.ts';
import { idParams } from '../common/params.ts';
import { stream } from './notifications.ts';
import { listQuery, registration, type SendParams, sendParams, streamQuery } from './params.ts';
import { writeHistory, writeTask } from './write.ts';

// An early dialect, in which each method has a URL of its own.

const NAME = 'nevermined';

/** The two sends take a JSON-RPC envelope, whatever method it names. */
function sending(run: (params: SendParams, call: Call) => Promise<Answer>): Binding {
  return ({ body }, call) => {
    let id: RequestId = null;
    return {
      async answer() {
        const json = parseBody(body);
        id = idOf(json);
        const answer = await run(parseParams(sendParams, readEnvelope(json).params), call);
        return 'result' in answer ? { result: success(id, answer.result) } : answer;
      },
      refusal: (error) => ({ status: httpStatusOf(error), body: failure(id, plainError(error)) }),
    };
  };
}

/** The rest are plain JSON. */
function plain(run: (request: EndpointRequest, call: Call) => Promise<Answer>): Binding {
  return (request, call) => ({
    answer: () => run(request, call),
    refusal: (error) => ({ status: httpStatusOf(error), body: { error: error.message } }),
  });
}

function idIn({ params }: EndpointRequest): string {
  return parseParams(idParams, params).id;
}

export const neverminedGet: Binding = plain(async (request, call) => ({
  result: await writeTask(await call.tasks.get(idIn(request)), call),
}));

export const neverminedList: Binding = plain(async ({ query }, call) => {
  const { session_id: contextId, state, limit: pageSize = 100 } = parseParams(listQuery, query);
  const { tasks } = await call.tasks.list({
    agent: call.agent,
    contextId,
    states: state && [state],
    pageSize,
  });
  return { result: await Promise.all(tasks.map((task) => writeTask(task, call))) };
});

export function addNeverminedRoutes(add: AddEndpoint): void {
  add(
    'POST',
    '/tasks/send',
    sending(async (params, call) => ({ result: await writeTask(await send(params, call), call) })),
  );
  add('POST', '/tasks/sendSubscribe', sending(subscribe));
  add(
    'GET',
    '/tasks/:id/history',
    plain(async (request, call) => ({
      result: await writeHistory(await call.tasks.get(idIn(request)), call),
    })),
  );
  add(
    'POST',
    '/tasks/:id/cancel',
    plain(async (request, call) => ({
      result: await writeTask(await call.tasks.cancel(idIn(request)), call),
    })),
  );
  add(
    'GET',
    '/tasks/:id/notifications',
    plain(async (request, call) =>
      stream(await call.tasks.get(idIn(request)), parseParams(streamQuery, request.query).eventTypes, call),
    ),
  );
  add('POST', '/tasks/:id/notifications', plain(register));
}

function send(
  { id: taskId, sessionId: contextId, message, metadata, taskType }: SendParams,
  call: Call,
  webhook?: Webhook,
): Promise<Task> {
  const all = taskType === undefined ? metadata : { ...metadata, taskType };
  return call.tasks.send({
    agent: call.agent,
    dialect: NAME,
    taskId,
    clientNamesTasks: true,
    // To their orchestrator, any prompt is one for a video.
    direct: true,
    contextId,
    message,
    metadata: all,
    webhook,
  });
}

async function subscribe(params: SendParams, call: Call): Promise<Answer> {
  const { mode, url, ...wishes } = params.notification ?? {};
  if (mode !== 'webhook' || url === undefined)
    return stream(await send(params, call), wishes.eventTypes, call);
  return { result: { taskId: (await send(params, call, webhookOf({ url, ...wishes }, call))).id } };
}

async function register(request: EndpointRequest, call: Call): Promise<Answer> {
  const taskId = idIn(request);
  const webhook = webhookOf(parseParams(registration, parseBody(request.body)), call);
  await (await call.tasks.webhooks(taskId)).set(webhook);
  return { result: { success: true, taskId, id: webhook.id, url: webhook.url, ...webhook.options } };
}

/** Named after its URL, so that registering it twice does not call it twice. */
function webhookOf(
  { url, token, eventTypes = [] }: { url: string; token?: string; eventTypes?: string[] },
  { origin }: Call,
): Webhook {
  const id = createHash('sha256').update(url).digest('hex').slice(0, 16);
  return { id, url, token, format: NAME, options: { eventTypes }, origin };
}
