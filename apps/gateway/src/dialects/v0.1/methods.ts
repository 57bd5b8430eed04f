import type { Task } from '@backline/contracts';
import type { z } from 'zod';
import type { Call } from '../../call.ts';
import { type Method, method } from '../../json-rpc.ts';
import { RPC_CODES, RpcError } from '../../rpc-error.ts';
import type { Frame } from '../../sse.ts';
import { idParams, queryParams, sendParams } from './params.ts';
import { writeEvent, writeTask } from './write.ts';

export const methods: ReadonlyMap<string, Method> = new Map(
  Object.entries({
    'tasks/send': method(sendParams, async (params, call) => {
      const task = await call.tasks.settled(await send(params, call), call.signal);
      return { result: await writeTask(task, params.historyLength, call) };
    }),
    'tasks/sendSubscribe': method(sendParams, async (params, call) => ({
      stream: frames(await send(params, call), call),
    })),
    'tasks/resubscribe': method(idParams, async ({ id }, call) => ({
      stream: frames(await call.tasks.get(id), call),
    })),
    'tasks/get': method(queryParams, async ({ id, historyLength }, call) => ({
      result: await writeTask(await call.tasks.get(id), historyLength, call),
    })),
    'tasks/cancel': method(idParams, async ({ id }, call) => ({
      result: await writeTask(await call.tasks.cancel(id), undefined, call),
    })),
    'tasks/pushNotification/set': refusePush,
    'tasks/pushNotification/get': refusePush,
  }),
);

function send(params: z.output<typeof sendParams>, { agent, tasks }: Call): Promise<Task> {
  const { id: taskId, sessionId: contextId, message, metadata, pushNotification } = params;
  if (pushNotification) refusePush();
  return tasks.send({ agent, dialect: '0.1', taskId, clientNamesTasks: true, contextId, message, metadata });
}

/** From where a resuming client left off, or else from its latest message. */
async function* frames(task: Task, call: Call): AsyncGenerator<Frame> {
  for await (const followed of call.tasks.follow(
    task,
    call.lastEventId ?? task.lastRequest - 1,
    call.signal,
  )) {
    yield { id: followed.event.id, data: await writeEvent(task, followed, call) };
  }
}

function refusePush(): never {
  throw new RpcError(
    RPC_CODES.pushNotSupported,
    'Push notifications are not supported. Use tasks/sendSubscribe.',
  );
}
