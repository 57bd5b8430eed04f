import { randomUUID } from 'node:crypto';
import { type AgentCard, Message, SendMessageRequest, StreamResponse, Task } from '@a2a-js/sdk';
import {
  ClientFactory,
  DefaultAgentCardResolver,
  JsonRpcTransportFactory,
  RestTransportFactory,
} from '@a2a-js/sdk/client';
import type { Fields } from '@backline/contracts';
import { toParts } from './agent-client.ts';
import type { RemoteAgent, RemoteMessage } from './remote-agent.ts';

/** An agent of 0.2, 0.3 or 1.0, through the official client, which gives every reply in 1.0's shape. */
export async function officialAgent(card: Fields, fetchImpl: typeof fetch): Promise<RemoteAgent> {
  const options = { fetchImpl, legacyCompat: { enabled: true } };
  const factory = new ClientFactory({
    transports: [new JsonRpcTransportFactory(options), new RestTransportFactory(options)],
    cardResolver: new DefaultAgentCardResolver(options),
  });
  // The client knows 0.2 only by the name of 0.3, which speaks the same.
  const known = String(card.protocolVersion).startsWith('0.2') ? { ...card, protocolVersion: '0.3.0' } : card;
  const client = await factory.createFromAgentCard(known as unknown as AgentCard);
  return {
    card,
    async send(message) {
      const result = await client.sendMessage(toRequest(message));
      return 'messageId' in result ? Message.toJSON(result) : Task.toJSON(result);
    },
    async *stream(message) {
      for await (const event of client.sendMessageStream(toRequest(message)))
        yield StreamResponse.toJSON(event);
    },
    get: async (id) => Task.toJSON(await client.getTask({ tenant: '', id })),
    cancel: async (id) => Task.toJSON(await client.cancelTask({ tenant: '', id, metadata: undefined })),
  };
}

function toRequest({ taskId, wait, webhook, ...request }: RemoteMessage): SendMessageRequest {
  const parts = toParts(request).map((part) =>
    part.type === 'file'
      ? { ...part, raw: part.file.bytes, filename: part.file.name, mediaType: part.file.mimeType }
      : part,
  );
  return SendMessageRequest.fromJSON({
    message: { messageId: randomUUID(), role: 'ROLE_USER', taskId, parts },
    configuration: { returnImmediately: !wait, taskPushNotificationConfig: webhook },
  });
}
