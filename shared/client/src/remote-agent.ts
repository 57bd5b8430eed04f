import type { Fields } from '@backline/contracts';
import type { Request } from './agent-client.ts';

export interface RemoteMessage extends Request {
  taskId?: string;
  wait: boolean;
  webhook?: { url: string; token?: string };
}

/** Anyone's A2A agent. Replies are JSON as the wire has them, which `readOutcome` can make sense of. */
export interface RemoteAgent {
  card: Fields;
  send(message: RemoteMessage): Promise<unknown>;
  stream(message: RemoteMessage): AsyncIterable<unknown>;
  get(id: string): Promise<unknown>;
  cancel(id: string): Promise<unknown>;
}
