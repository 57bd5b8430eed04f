import { isSettled, type Task, type Webhook } from '@backline/contracts';
import type { Call } from '../../call.ts';
import { plainError, type RpcDialect } from '../../json-rpc.ts';
import { type Answer, method } from '../../method.ts';
import { RPC_CODES, RpcError } from '../../rpc-error.ts';
import { replyOf } from '../common/messages.ts';
import { idParams, queryParams } from '../common/params.ts';
import { taskCallback, writePushConfig } from '../common/push.ts';
import { sendMessage } from '../common/send.ts';
import { taskStream } from '../common/streams.ts';
import { deletePushParams, getPushParams, type SendParams, sendParams, setPushParams } from './params.ts';
import { writeEvent, writeMessage, writeTask } from './write.ts';

const NAME = '0.3';

export const v03: RpcDialect = {
  versions: ['0.2', NAME],
  methods: {
    'message/send': method(sendParams, async (params, call) => {
      const { blocking = true, historyLength } = params.configuration ?? {};
      const sent = await send(params, call);
      const task = blocking ? await call.tasks.settled(sent, call.signal) : sent;
      const reply = blocking ? replyOf(task) : undefined;
      return {
        result: await (reply ? writeMessage(task, reply, call) : writeTask(task, call, { historyLength })),
      };
    }),
    'message/stream': method(sendParams, async (params, call) => {
      const task = await send(params, call);
      return stream(task, task.lastRequest, call, params.configuration?.historyLength);
    }),
    'tasks/resubscribe': method(idParams, async ({ id }, call) => {
      const task = await call.tasks.get(id);
      // A client of 0.3 waits for `final`, so a settled task says its last word again.
      return stream(task, task.lastEvent - (isSettled(task.status.state) ? 1 : 0), call);
    }),
    'tasks/get': method(queryParams, async ({ id, historyLength }, call) => ({
      result: await writeTask(await call.tasks.get(id), call, { historyLength }),
    })),
    'tasks/cancel': method(idParams, async ({ id }, call) => ({
      result: await writeTask(await call.tasks.cancel(id), call),
    })),
    'tasks/pushNotificationConfig/set': method(
      setPushParams,
      async ({ taskId, pushNotificationConfig: config }, call) => {
        const webhook = { ...config, id: config.id ?? taskId, format: NAME, origin: call.origin };
        await (await call.tasks.webhooks(taskId)).set(webhook);
        return { result: writePush(taskId, webhook) };
      },
    ),
    'tasks/pushNotificationConfig/get': method(
      getPushParams,
      async ({ id, pushNotificationConfigId }, call) => {
        const { webhook } = await (await call.tasks.webhooks(id)).get(pushNotificationConfigId);
        return { result: writePush(id, webhook) };
      },
    ),
    'tasks/pushNotificationConfig/list': method(idParams, async ({ id }, call) => ({
      result: (await (await call.tasks.webhooks(id)).list()).map(({ webhook }) => writePush(id, webhook)),
    })),
    'tasks/pushNotificationConfig/delete': method(
      deletePushParams,
      async ({ id, pushNotificationConfigId }, call) => {
        await (await call.tasks.webhooks(id)).delete(pushNotificationConfigId);
        return { result: null };
      },
    ),
    'agent/getAuthenticatedExtendedCard': async () => {
      throw new RpcError(
        RPC_CODES.noExtendedCard,
        'There is no extended card: the public one says everything.',
      );
    },
  },
  writeError: plainError,
};

function send(params: SendParams, call: Call): Promise<Task> {
  return sendMessage(NAME, params, params.configuration?.pushNotificationConfig, call);
}

export function stream(task: Task, start: number, call: Call, historyLength?: number): Answer {
  return {
    stream: taskStream(task, start, call, {
      opening: async (from) => [{ data: await writeTask(from, call, { historyLength }) }],
      event: async (followed) => [{ data: await writeEvent(followed, call) }],
    }),
  };
}

function writePush(taskId: string, webhook: Webhook): object {
  return { taskId, pushNotificationConfig: writePushConfig(webhook) };
}

export const callback = taskCallback(writeTask);
