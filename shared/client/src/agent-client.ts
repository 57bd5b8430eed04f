import { type Fields, isSettled, type StepProgress, type TaskState } from '@backline/contracts';
import { httpFetch } from '@backline/outbound';
import { eventsOf } from './events.ts';
import { ask, type Credentials, connectionLost, refusalOf } from './http.ts';
import type { WireEvent, WirePart, WireStatus, WireTask } from './wire.ts';

/** `/health` names the gateway in this header. */
export const INSTANCE_HEADER = 'backline-instance';

const TASK_NOT_FOUND = -32001;

export interface Request {
  text?: string;
  fields?: Fields;
  files?: Record<string, { name: string; bytes: Buffer; mediaType?: string }>;
}

export interface Update {
  eventId: string | undefined;
  state: TaskState;
  text: string;
  step?: StepProgress;
  asking?: string;
}

export type Result = { name: string } & ({ url: string } | { data: Fields });

/** An A2A client of one Backline agent, so that the command line need know no dialect. */
export class AgentClient {
  readonly #url: string;
  readonly #credentials: Credentials;

  constructor(url: string, credentials: Credentials) {
    this.#url = url;
    this.#credentials = credentials;
  }

  /** Sends a message, or resumes one that was sent, and reports until the task is settled. */
  async send(
    id: string,
    request: Request,
    { after, signal, onUpdate }: { after?: string; signal: AbortSignal; onUpdate(update: Update): void },
  ): Promise<Update> {
    const params = { id, message: { role: 'user', parts: toParts(request) } };
    const response = await this.#post('tasks/sendSubscribe', params, signal, after);
    const events = eventsOf(response);
    if (!events) {
      await this.#resultOf(response);
      throw new Error(`${this.#url} did not answer with a stream. Check that it is a Backline server.`);
    }
    try {
      let latest: Update | undefined;
      for await (const { id: eventId, data } of events) {
        const { result }: { result: WireEvent } = JSON.parse(data);
        if (!('status' in result)) continue;
        latest = toUpdate(result.status, eventId);
        onUpdate(latest);
      }
      if (latest && isSettled(latest.state)) return latest;
      throw new Error('the stream ended early');
    } catch (error) {
      throw connectionLost(this.#url, error, signal);
    }
  }

  /** The task's final files, with fresh URLs, and its data. */
  async results(id: string, signal: AbortSignal): Promise<Result[]> {
    const task = await this.#resultOf<WireTask>(await this.#post('tasks/get', { id }, signal));
    return task.artifacts
      .filter(({ metadata }) => !metadata?.intermediate)
      .flatMap(({ name, parts }) =>
        parts.flatMap((part): Result | [] => {
          if (part.type === 'data') return { name, data: part.data };
          return part.type === 'file' && part.file.uri ? { name: part.file.name, url: part.file.uri } : [];
        }),
      );
  }

  async knows(id: string, signal: AbortSignal): Promise<boolean> {
    const response = await this.#post('tasks/get', { id }, signal);
    const reply = (await response.json().catch(() => ({}))) as {
      result?: object;
      error?: { code?: number };
    } | null;
    if (reply?.result || reply?.error?.code === TASK_NOT_FOUND) return Boolean(reply.result);
    throw await refusalOf(this.#url, response, reply);
  }

  async download(url: string, signal: AbortSignal): Promise<Buffer> {
    const lost = (error: unknown): never => {
      throw connectionLost(new URL(url).origin, error, signal);
    };
    const response = await httpFetch(url, { signal }).catch(lost);
    if (response.status === 503) lost('it is shutting down');
    if (!response.ok)
      throw new Error(`Downloading from ${new URL(url).origin} failed with HTTP ${response.status}.`);
    return Buffer.from(await response.arrayBuffer().catch(lost));
  }

  async cancel(id: string, signal: AbortSignal): Promise<void> {
    await this.#resultOf(await this.#post('tasks/cancel', { id }, signal));
  }

  #post(method: string, params: object, signal: AbortSignal, after?: string): Promise<Response> {
    const headers: Record<string, string> = after ? { 'last-event-id': after } : {};
    const body = { jsonrpc: '2.0', id: 1, method, params };
    return ask(this.#url, this.#credentials, { method: 'POST', headers, body, signal });
  }

  async #resultOf<Value>(response: Response): Promise<Value> {
    const reply = (await response.json().catch(() => ({}))) as { result?: Value } | null;
    if (reply?.result) return reply.result;
    throw await refusalOf(this.#url, response, reply);
  }
}

export function toParts({ text, fields, files = {} }: Request): WirePart[] {
  return [
    ...(text === undefined ? [] : [{ type: 'text', text } as const]),
    ...(fields === undefined ? [] : [{ type: 'data', data: fields } as const]),
    ...Object.entries(files).map(
      ([field, { name, bytes, mediaType = 'application/octet-stream' }]): WirePart => ({
        type: 'file',
        file: { name, mimeType: mediaType, bytes: bytes.toString('base64') },
        metadata: { field },
      }),
    ),
  ];
}

function toUpdate({ state, message }: WireStatus, eventId: string | undefined): Update {
  // Any further part lists links, which are of no use to a client that saves the files.
  const [first] = message?.parts ?? [];
  const text = first?.type === 'text' ? first.text : '';
  const { step, asking }: Pick<Update, 'step' | 'asking'> = message?.metadata ?? {};
  return { eventId, state, text, step, asking };
}
