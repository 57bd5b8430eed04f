import { MAX_UPLOAD_BYTES } from '@backline/contracts';
import { type EventSourceMessage, EventSourceParserStream } from 'eventsource-parser/stream';

/** Room for the largest file in base64. An event that never ends would otherwise fill the memory. */
const MAX_EVENT_CHARACTERS = 2 * MAX_UPLOAD_BYTES;

/** Undefined for a reply that is not a stream of server-sent events. */
export function eventsOf(response: Response): AsyncIterable<EventSourceMessage> | undefined {
  if (!isStream(response)) return undefined;
  const parser = new EventSourceParserStream({ maxBufferSize: MAX_EVENT_CHARACTERS });
  return response.body?.pipeThrough(new TextDecoderStream()).pipeThrough(parser);
}

export function isStream(response: Response): boolean {
  return response.headers.get('content-type')?.startsWith('text/event-stream') ?? false;
}
