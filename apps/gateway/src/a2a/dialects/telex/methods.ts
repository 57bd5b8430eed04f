import {
  type Callback,
  type Delivery,
  isSettled,
  parseParams,
  statusMessage,
  type Task,
  type Webhook,
} from '@backline/contracts';
import type { Call, View } from '../../call.ts';
import { success } from '../../json-rpc.ts';
import type { Method, RequestId } from '../../method.ts';
import { linksOf } from '../common/messages.ts';
import { stream } from '../v0.3/methods.ts';
import { type SendParams, sendParams } from '../v0.3/params.ts';
import { writeTask } from '../v0.3/write.ts';
import { readTelex, type TelexRequest } from './read.ts';

// Telex speaks 0.2 with habits of its own. It shares 0.3's method names, and is known by its requests.

const NAME = 'telex';

/** The method for a request from Telex, or undefined for anyone else's. */
export function telexMethod(name: string, raw: unknown): Method | undefined {
  const request = name === 'message/send' || name === 'message/stream' ? readTelex(raw) : undefined;
  if (!request) return undefined;
  return async (_, call, requestId) => {
    const params = parseParams(sendParams, request.params);
    const task = await send(params, request, call, requestId);
    if (name === 'message/stream') return stream(task, task.lastRequest, call);
    // With nowhere to call back, this reply is all that the chat will ever show.
    const { blocking, pushNotificationConfig } = params.configuration ?? {};
    const answersLater = blocking === false && pushNotificationConfig;
    return {
      result: await writeForChat(
        answersLater ? asWorking(task) : await call.tasks.settled(task, call.signal),
        call,
      ),
    };
  };
}

function send(
  params: SendParams,
  { chat, thread }: TelexRequest,
  call: Call,
  requestId: RequestId,
): Promise<Task> {
  const { messageId: id, taskId, contextId, parts, metadata } = params.message;
  const { blocking, pushNotificationConfig: push } = params.configuration ?? {};
  return call.tasks.send({
    agent: call.agent,
    dialect: NAME,
    taskId,
    clientNamesTasks: true,
    contextId,
    thread: thread ?? contextId ?? id,
    message: { id, parts, metadata, chat: call.agent.keepsChat ? chat : undefined },
    metadata: params.metadata,
    // A client that waits gets its answer in the reply, and a callback would show it twice.
    webhook:
      blocking === false && push
        ? { ...push, id: NAME, format: NAME, options: { requestId }, origin: call.origin }
        : undefined,
  });
}

function asWorking(task: Task): Task {
  return task.status.state === 'submitted' ? { ...task, status: { ...task.status, state: 'working' } } : task;
}

/** The whole answer as one text, links included. */
async function writeForChat(task: Task, view: View): Promise<object> {
  const text = [task.status.text ?? `The task is ${task.status.state}.`, await linksOf(task, view)]
    .filter(Boolean)
    .join('\n\n');
  return writeTask(task, view, { message: statusMessage(task.key, { ...task.status, text }) });
}

/** Each callback becomes a chat message, so only answers and questions are sent. */
export async function callback(
  { task, event, webhook }: Delivery,
  view: View,
): Promise<Callback | undefined> {
  if (event.type !== 'status' || !isSettled(event.state)) return undefined;
  return {
    body: success(webhook.options?.requestId, await writeForChat(task, view)),
    headers: telexHeaders(webhook),
  };
}

function telexHeaders({ token, authentication }: Webhook): Record<string, string> {
  const secret = authentication?.credentials ?? token;
  if (!secret) return {};
  return authentication?.schemes.includes('TelexApiKey')
    ? { 'x-telex-api-key': secret }
    : { authorization: `Bearer ${secret}` };
}
