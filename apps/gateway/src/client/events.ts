import { type EventSourceMessage, EventSourceParserStream } from 'eventsource-parser/stream';

/** Undefined for a reply that is not a stream of server-sent events. */
export function eventsOf(response: Response): AsyncIterable<EventSourceMessage> | undefined {
  if (!isStream(response)) return undefined;
  return response.body?.pipeThrough(new TextDecoderStream()).pipeThrough(new EventSourceParserStream());
}

export function isStream(response: Response): boolean {
  return response.headers.get('content-type')?.startsWith('text/event-stream') ?? false;
}
