import { randomUUID } from 'node:crypto';
import { A2A_CONTENT_TYPE } from '@a2a-js/sdk';
import { type Callback, type Delivery, isFinal, TASK_STATES, type Task } from '@backline/contracts';
import type { Call, View } from '../../call.ts';
import type { RpcDialect } from '../../json-rpc.ts';
import { type Answer, method } from '../../method.ts';
import { RPC_CODES, RpcError } from '../../rpc-error.ts';
import { replyOf } from '../common/messages.ts';
import { clientHeaders } from '../common/push.ts';
import { sendMessage } from '../common/send.ts';
import { taskStream } from '../common/streams.ts';
import { writeRpcError } from './errors.ts';
import {
  createPushParams,
  getParams,
  listParams,
  listPushParams,
  onePushParams,
  type SendParams,
  sendParams,
} from './params.ts';
import { WIRE_STATES, writeEvent, writeMessage, writePush, writeTask } from './write.ts';

const NAME = '1.0';
const DEFAULT_PAGE_SIZE = 50;

export const methods = {
  SendMessage: method(sendParams, async (params, call) => {
    const { returnImmediately, historyLength } = params.configuration ?? {};
    const sent = await send(params, call);
    const task = returnImmediately ? sent : await call.tasks.settled(sent, call.signal);
    const reply = returnImmediately ? undefined : replyOf(task);
    return {
      result: reply
        ? { message: await writeMessage(task, reply, call) }
        : { task: await writeTask(task, call, historyLength) },
    };
  }),

  SendStreamingMessage: method(sendParams, async (params, call) => {
    const task = await send(params, call);
    return stream(task, task.lastRequest, call, { historyLength: params.configuration?.historyLength });
  }),

  SubscribeToTask: method(getParams, async ({ id }, call) => {
    const task = await call.tasks.get(id);
    // A client that resumes is owed the rest of its stream, however the task has fared meanwhile.
    if (isFinal(task.status.state) && call.lastEventId === undefined) {
      throw new RpcError(
        RPC_CODES.unsupported,
        `Task ${id} has ended, so it has no more events. Get it instead.`,
      );
    }
    return stream(task, task.lastEvent, call, { pastQuestion: true });
  }),

  GetTask: method(getParams, async ({ id, historyLength }, call) => ({
    result: await writeTask(await call.tasks.get(id), call, historyLength),
  })),

  ListTasks: method(listParams, async (params, call) => {
    const {
      contextId,
      status,
      pageSize = DEFAULT_PAGE_SIZE,
      pageToken,
      statusTimestampAfter: changedSince,
    } = params;
    const states = status ? TASK_STATES.filter((state) => WIRE_STATES[state] === status) : undefined;
    const page = await call.tasks.list({
      agent: call.agent,
      contextId,
      states,
      changedSince,
      pageSize,
      pageToken,
    });
    const shown = page.tasks.map((task) => (params.includeArtifacts ? task : { ...task, artifacts: [] }));
    const tasks = await Promise.all(shown.map((task) => writeTask(task, call, params.historyLength)));
    return { result: { tasks, nextPageToken: page.nextPageToken ?? '', pageSize, totalSize: page.total } };
  }),

  CancelTask: method(getParams, async ({ id }, call) => ({
    result: await writeTask(await call.tasks.cancel(id), call),
  })),

  CreateTaskPushNotificationConfig: method(
    createPushParams,
    async ({ taskId, id = randomUUID(), ...config }, call) => {
      const webhook = { ...config, id, format: NAME, origin: call.origin };
      await (await call.tasks.webhooks(taskId)).set(webhook);
      return { result: writePush(taskId, webhook) };
    },
  ),

  GetTaskPushNotificationConfig: method(onePushParams, async ({ taskId, id }, call) => ({
    result: writePush(taskId, (await (await call.tasks.webhooks(taskId)).get(id)).webhook),
  })),

  ListTaskPushNotificationConfigs: method(
    listPushParams,
    async ({ taskId, pageSize, pageToken: start = 0 }, call) => {
      const all = await (await call.tasks.webhooks(taskId)).list();
      const end = pageSize ? start + pageSize : all.length;
      const configs = all.slice(start, end).map(({ webhook }) => writePush(taskId, webhook));
      return { result: { configs, nextPageToken: end < all.length ? String(end) : '' } };
    },
  ),

  DeleteTaskPushNotificationConfig: method(onePushParams, async ({ taskId, id }, call) => {
    await (await call.tasks.webhooks(taskId)).delete(id);
    return { result: {} };
  }),

  GetExtendedAgentCard: async (): Promise<Answer> => {
    throw new RpcError(RPC_CODES.unsupported, 'There is no extended card: the public one says everything.');
  },
};

export const v10: RpcDialect = { versions: [NAME], methods, writeError: writeRpcError };

function send(params: SendParams, call: Call): Promise<Task> {
  return sendMessage(NAME, params, params.configuration?.taskPushNotificationConfig, call);
}

function stream(
  task: Task,
  start: number,
  call: Call,
  options: { historyLength?: number; pastQuestion?: boolean },
): Answer {
  return {
    stream: taskStream(task, start, call, {
      opening: async (from) => [{ data: { task: await writeTask(from, call, options.historyLength) } }],
      event: async (followed) => [{ data: await writeEvent(followed, call) }],
      pastQuestion: options.pastQuestion,
    }),
  };
}

export async function callback(delivery: Delivery, view: View): Promise<Callback> {
  return {
    body: await writeEvent(delivery, view),
    headers: { 'content-type': A2A_CONTENT_TYPE, ...clientHeaders(delivery.webhook) },
  };
}
