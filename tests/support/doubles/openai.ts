import { buzz, wav } from '../sound.ts';
import { startDouble } from './double.ts';

export const OPENAI_KEY = 'sk-test-5f1c9a7e3b2d4c68';

export function openAiError(status, code, message, type = 'invalid_request_error') {
  return { status, json: { error: { message, type, param: null, code } } };
}

export function completion(message, finish_reason = 'stop') {
  const choice = {
    index: 0,
    finish_reason,
    message: { role: 'assistant', content: null, refusal: null, ...message },
  };
  const usage = { prompt_tokens: 1, completion_tokens: 1, total_tokens: 2 };
  return {
    json: {
      id: 'chatcmpl-1',
      object: 'chat.completion',
      created: 1,
      model: 'double',
      choices: [choice],
      usage,
    },
  };
}

export const flyerRead = (answer) =>
  completion({ content: JSON.stringify({ transcript: [], business: '', copy: '', legal: [], ...answer }) });

/** A model's sorting of a brief. `parts` are pairs of a role and a quotation. */
export function sorted(parts, fields) {
  const none = { business: null, seconds: [], tone: null, voice: null, noMusic: false, language: null };
  const quotes = parts.map(([role, quote]) => ({ role, quote }));
  return completion({ content: JSON.stringify({ ...none, pronunciations: [], parts: quotes, ...fields }) });
}

export const scripted = (script) => completion({ content: JSON.stringify({ script }) });

function badKey({ headers }) {
  if (headers.authorization === `Bearer ${OPENAI_KEY}`) return undefined;
  // The real service also repeats the key that it was sent.
  return openAiError(
    401,
    'invalid_api_key',
    `Incorrect API key provided: ${headers.authorization?.slice(7)}`,
  );
}

function breaksStrictRules(schema) {
  if (typeof schema !== 'object' || schema === null) return false;
  const banned = [
    'oneOf',
    'allOf',
    'not',
    'if',
    'prefixItems',
    'propertyNames',
    'patternProperties',
    'uniqueItems',
  ];
  const isLoose =
    schema.type === 'object' &&
    (schema.additionalProperties !== false ||
      Object.keys(schema.properties).some((name) => !schema.required?.includes(name)));
  const hasOddEnum = schema.enum?.some?.((value) => /["\n]/.test(value));
  return (
    hasOddEnum ||
    isLoose ||
    banned.some((word) => word in schema) ||
    Object.values(schema).some(breaksStrictRules)
  );
}

/** A value that fits a schema. Each string is its own place in the answer, such as "title" or "prompts 2". */
export function fitting(schema, place, index = 0) {
  if (schema.anyOf || [schema.type].flat().includes('null')) return null;
  if (schema.type === 'boolean' || schema.type === 'number') return schema.type === 'number' && 0;
  if (schema.enum) return schema.enum[index % schema.enum.length];
  if (schema.type === 'object') {
    const entries = Object.entries(schema.properties);
    return Object.fromEntries(
      entries.map(([name, item]) => [name, fitting(item, `${place} ${name}`.trim(), index)]),
    );
  }
  if (schema.type === 'array') {
    const length = Math.min(Math.max(schema.minItems ?? 0, 2), schema.maxItems ?? 2);
    return Array.from({ length }, (_, item) => fitting(schema.items, `${place} ${item + 1}`, index + item));
  }
  return schema.pattern ? '#336699' : place;
}

/** Chat completions with a reasoning model's rules. An ad's script is the business and the copy, and `answers` may hold others by their format's name. */
export async function startChat() {
  const double = await startDouble((request) => {
    const { path, body } = request;
    if (path !== '/v1/chat/completions') return openAiError(404, null, 'Unknown route');
    if (badKey(request)) return badKey(request);
    if (/^gpt-(3|4|5$|5-)/.test(body.model))
      return openAiError(404, 'model_not_found', 'That model has been shut down');
    if ('max_tokens' in body || (body.temperature ?? 1) !== 1)
      return openAiError(400, 'unsupported_parameter', 'Unsupported parameter');
    const format = body.response_format?.json_schema;
    if (!format?.strict || format.schema.type !== 'object' || breaksStrictRules(format.schema)) {
      return openAiError(400, null, 'Invalid schema for response_format');
    }
    if (double.answers?.[format.name])
      return completion({ content: JSON.stringify(double.answers[format.name]) });
    if (!format.schema.properties.script)
      return completion({
        content: JSON.stringify(fitting(format.schema, format.schema.properties.designs ? format.name : '')),
      });
    const { business, copy } = JSON.parse(body.messages[1].content);
    return scripted(`${business}. ${copy}`);
  });
  return Object.assign(double, { env: { OPENAI_API_KEY: OPENAI_KEY, OPENAI_BASE_URL: `${double.url}/v1` } });
}

export async function startOpenAiSpeech() {
  const double = await startDouble((request) => {
    const { path, body } = request;
    if (badKey(request)) return badKey(request);
    if (path !== '/v1/audio/speech') return openAiError(404, null, 'Unknown route');
    if (!body.model || !body.input || body.input.length > 4096)
      return openAiError(400, 'string_too_long', 'Bad input');
    if (!['alloy', 'nova', 'onyx'].includes(body.voice))
      return openAiError(400, null, `Invalid voice ${body.voice}`);
    if (body.response_format !== 'wav') return openAiError(400, null, 'This double makes only WAV');
    // Streamed, so the header cannot know the sizes.
    const file = wav(buzz(body.input, 24_000), 24_000);
    return { body: file.fill(0xff, 4, 8).fill(0xff, 40, 44) };
  });
  return Object.assign(double, {
    env: { OPENAI_SPEECH_API_KEY: OPENAI_KEY, OPENAI_SPEECH_BASE_URL: `${double.url}/v1` },
  });
}
