import type { Task } from '@backline/contracts';
import type { FollowedEvent } from '@backline/engine';
import type { z } from 'zod';
import type { Frame } from '../../../http/sse.ts';
import type { Call } from '../../call.ts';
import { plainError, type RpcDialect } from '../../json-rpc.ts';
import { type Answer, method } from '../../method.ts';
import { RPC_CODES, RpcError } from '../../rpc-error.ts';
import { idParams, queryParams } from '../common/params.ts';
import { taskCallback, writePushConfig } from '../common/push.ts';
import { taskStream } from '../common/streams.ts';
import { sendParams, setPushParams } from './params.ts';
import { writeEvent, writeTask } from './write.ts';

const NAME = '0.1';

export const v01: RpcDialect = {
  versions: [NAME],
  methods: {
    'tasks/send': method(sendParams, async (params, call) => {
      const task = await call.tasks.settled(await send(params, call), call.signal);
      return { result: await writeTask(task, call, params.historyLength) };
    }),
    'tasks/sendSubscribe': method(sendParams, async (params, call) => stream(await send(params, call), call)),
    'tasks/resubscribe': method(idParams, async ({ id }, call) => stream(await call.tasks.get(id), call)),
    'tasks/get': method(queryParams, async ({ id, historyLength }, call) => ({
      result: await writeTask(await call.tasks.get(id), call, historyLength),
    })),
    'tasks/cancel': method(idParams, async ({ id }, call) => ({
      result: await writeTask(await call.tasks.cancel(id), call),
    })),
    // A task has one webhook in 0.1, so it goes by the task's id.
    'tasks/pushNotification/set': method(setPushParams, async ({ id, pushNotificationConfig }, call) => {
      const webhook = { ...pushNotificationConfig, id, format: NAME, origin: call.origin };
      await (await call.tasks.webhooks(id)).set(webhook);
      return { result: { id, pushNotificationConfig: writePushConfig(webhook) } };
    }),
    'tasks/pushNotification/get': method(idParams, async ({ id }, call) => {
      const [first] = await (await call.tasks.webhooks(id)).list();
      return { result: first ? { id, pushNotificationConfig: writePushConfig(first.webhook) } : null };
    }),
  },
  // The code for a file of the wrong type came with 0.2.
  writeError: (error) =>
    plainError(
      error.code === RPC_CODES.contentType
        ? new RpcError(RPC_CODES.invalidParams, error.message, error.problems)
        : error,
    ),
};

function send(params: z.output<typeof sendParams>, { agent, tasks, origin }: Call): Promise<Task> {
  const { id: taskId, sessionId: contextId, message, metadata, pushNotification } = params;
  const webhook = pushNotification && { ...pushNotification, id: undefined, format: NAME, origin };
  return tasks.send({
    agent,
    dialect: NAME,
    taskId,
    clientNamesTasks: true,
    contextId,
    message,
    metadata,
    webhook,
  });
}

/** A 0.1 stream cannot carry a task, so it replays the events from the client's latest message on. */
function stream(task: Task, call: Call): Answer {
  const event = async (followed: FollowedEvent): Promise<Frame[]> => [
    { data: await writeEvent(followed, call) },
  ];
  const opening = (from: Task): Promise<Frame[]> => event({ task: from, event: from.status, last: false });
  return { stream: taskStream(task, task.lastRequest, call, { opening, event }) };
}

/** 0.1 leaves the body to the server. The whole task is what its sample receivers read. */
export const callback = taskCallback(writeTask);
