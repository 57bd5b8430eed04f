import { parseParams } from '@backline/contracts';
import type { AddEndpoint, Binding } from '../../endpoint.ts';
import type { Method } from '../../method.ts';
import { RPC_CODES, RpcError } from '../../rpc-error.ts';
import { fields } from '../common/params.ts';
import { parseBodyOf10, replyType } from './body.ts';
import { writeRestError } from './errors.ts';
import { methods } from './methods.ts';

/** The HTTP+JSON binding: the same methods, with their params gathered from the path, query and body. */
function rest(run: Method): Binding {
  return (request, call) => ({
    type: replyType(request),
    async answer() {
      if (call.version !== undefined && call.version !== '1.0') {
        throw new RpcError(
          RPC_CODES.version,
          'These routes speak A2A 1.0. For older versions, POST JSON-RPC to the base URL.',
        );
      }
      const { params, query, body } = request;
      return run(
        { ...query, ...(body ? parseParams(fields, parseBodyOf10(request)) : {}), ...params },
        call,
        null,
      );
    },
    refusal: writeRestError,
  });
}

export const restList: Binding = rest(methods.ListTasks);
export const restGet: Binding = rest(methods.GetTask);

export function addRestRoutes(add: AddEndpoint): void {
  // In Fastify's paths, a literal colon is doubled, and a parameter before one needs a pattern.
  add('POST', '/message::send', rest(methods.SendMessage));
  add('POST', '/message::stream', rest(methods.SendStreamingMessage));
  add('POST', '/tasks/:id(^.+)::cancel', rest(methods.CancelTask));
  // The specification's prose says POST, and its proto GET.
  add(['GET', 'POST'], '/tasks/:id(^.+)::subscribe', rest(methods.SubscribeToTask));
  add('POST', '/tasks/:taskId/pushNotificationConfigs', rest(methods.CreateTaskPushNotificationConfig));
  add('GET', '/tasks/:taskId/pushNotificationConfigs', rest(methods.ListTaskPushNotificationConfigs));
  add('GET', '/tasks/:taskId/pushNotificationConfigs/:id', rest(methods.GetTaskPushNotificationConfig));
  add('DELETE', '/tasks/:taskId/pushNotificationConfigs/:id', rest(methods.DeleteTaskPushNotificationConfig));
  add('GET', '/extendedAgentCard', rest(methods.GetExtendedAgentCard));
}
