import type { Fields } from '@backline/contracts';
import { z } from 'zod';
import { plainText } from './plain-text.ts';

const chatPart = z.object({ data: z.array(z.unknown()) });
const textPart = z.object({ text: z.string() });
const loose = z.looseObject({
  message: z.looseObject({ parts: z.array(z.unknown()).max(50), metadata: z.unknown().optional() }),
  metadata: z.unknown().optional(),
  configuration: z.unknown().optional(),
});
const push = z.object({
  pushNotificationConfig: z.object({
    url: z.string(),
    authentication: z.object({ schemes: z.array(z.unknown()) }).nullish(),
  }),
});

/** The latest lines are enough for context, and a long channel must not make a short request too large. */
const MAX_CHAT_LINES = 30;
const MAX_LINE_CHARACTERS = 4000;
const MAX_REQUEST_CHARACTERS = 50_000;

export interface TelexRequest {
  /** The params as a plain 0.3 client would have sent them. */
  params: Fields;
  chat: string[];
  /** Names the person and the channel, if Telex did. */
  thread: string | undefined;
}

/** Undefined unless the request bears one of Telex's marks: its metadata, its chat lines or its callbacks. */
export function readTelex(raw: unknown): TelexRequest | undefined {
  const params = loose.safeParse(raw).data;
  if (!params) return undefined;
  const { message } = params;
  const marks: Fields = Object.assign(
    {},
    ...[params.metadata, message.metadata].filter((value) => typeof value === 'object'),
  );
  const speaker = [marks.telex_channel_id, marks.telex_user_id].filter((mark) => typeof mark === 'string');
  const chats = message.parts.flatMap((part) => chatPart.safeParse(part).data ?? []);
  const latest = chats.flatMap(({ data }) => data.slice(-MAX_CHAT_LINES)).slice(-MAX_CHAT_LINES);
  // Only the last line can be the request. Of the others, no more is cleaned than could be kept.
  const lines = latest.flatMap((line, at) =>
    at === latest.length - 1 ? textOf(line) : plainText(htmlOf(line).slice(0, 2 * MAX_LINE_CHARACTERS)) || [],
  );
  if (speaker.length === 0 && lines.length === 0 && !callsBackTelex(params.configuration)) return undefined;

  const whole = message.parts.map(htmlOf).join('\n');
  const reading = whole.length > MAX_REQUEST_CHARACTERS ? whole : message.parts.flatMap(textOf).join('\n');
  // If the last line is blank too, the message is empty. The line before it may be someone else's.
  const endsBlank = typeof textOf(chats.at(-1)?.data.at(-1)) !== 'string';
  const text = !reading && endsBlank ? '' : requestIn(reading, lines);
  const others = message.parts.filter(
    (part) => !textPart.safeParse(part).success && !chatPart.safeParse(part).success,
  );
  const chat = (lines.at(-1) === text ? lines.slice(0, -1) : lines).map((line) =>
    line.slice(0, MAX_LINE_CHARACTERS),
  );
  return {
    params: { ...params, message: { ...message, parts: [{ kind: 'text', text }, ...others] } },
    chat,
    thread: speaker.length > 0 ? JSON.stringify(speaker).slice(0, 400) : undefined,
  };
}

function htmlOf(part: unknown): string {
  return textPart.safeParse(part).data?.text ?? '';
}

function textOf(part: unknown): string | [] {
  const html = htmlOf(part);
  // Text this long is refused later, and need not be cleaned first.
  if (html.length > MAX_REQUEST_CHARACTERS) return html;
  return plainText(html) || [];
}

/** Telex's own reading of a request is sometimes empty, and sometimes the last few lines run together. */
function requestIn(reading: string, lines: string[]): string {
  const fold = (text = ''): string => text.toLowerCase().replace(/\s+/g, '');
  const [latest = '', ...earlier] = lines.toReversed();
  if (reading.length + latest.length > 2 * MAX_REQUEST_CHARACTERS) return reading || latest;
  const before = fold(reading).endsWith(fold(latest)) ? fold(reading).slice(0, -fold(latest).length) : '';
  const isGlued = before !== '' && earlier.some((line) => before.endsWith(fold(line)));
  return !reading || isGlued ? latest : reading;
}

function callsBackTelex(configuration: unknown): boolean {
  const config = push.safeParse(configuration).data?.pushNotificationConfig;
  if (!config) return false;
  return (
    config.authentication?.schemes.includes('TelexApiKey') ||
    /(^|\.)telex\.im$/.test(URL.parse(config.url)?.hostname ?? '')
  );
}
