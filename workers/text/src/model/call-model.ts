import type { RemoteText } from '@backline/config';
import {
  type Billing,
  bearer,
  billed,
  callProvider,
  type Fault,
  openAiFault,
  type ProviderRequest,
  providerError,
  type Reply,
} from '@backline/providers';
import type { BaseMessageLike } from '@langchain/core/messages';
import { type Format, type JsonSchema, mayBeAboutFormat, schemaToSend } from './answer-format.ts';
import { readCompletion, statusWithin } from './read-completion.ts';

export interface Call {
  name: string;
  schema: JsonSchema;
  format: Format;
  messages: BaseMessageLike[];
}

/** The endpoint does not take this way of asking for JSON. */
export class FormatRefusedError extends Error {
  override readonly name = 'FormatRefusedError';
}

/** One call to an OpenAI-compatible endpoint. @returns what the model said. */
export async function callModel(
  provider: RemoteText,
  { name, schema, format, messages }: Call,
  billing: Billing,
): Promise<string> {
  // Loaded on first use: it is slow to load, and a keyless installation never needs it.
  const { ChatOpenAICompletions } = await import('@langchain/openai');

  let isFormatRefused = false;
  function readFault(reply: Reply): Fault {
    const { kind, detail } = openAiFault(reply);
    isFormatRefused =
      format !== 'the prompt alone' &&
      !['key', 'quota'].includes(kind) &&
      mayBeAboutFormat(reply.status, detail);
    if (isFormatRefused) return { kind: 'refused', detail };
    const isUnknown =
      kind === 'refused' &&
      (reply.status === 404 || /model.* (not (found|exist)|invalid)|(valid|unknown) model/i.test(detail));
    if (!isUnknown) return { kind, detail };
    const address = provider.name === 'openai' ? ', and OPENAI_BASE_URL, which usually ends in /v1' : '';
    const said = detail.trim().replace(/\.$/, '') || 'not found';
    return { kind, detail: `${said}. Check ${provider.modelVariable}, which is ${provider.model}${address}` };
  }

  async function send(request: ProviderRequest): Promise<Buffer> {
    const body = await callProvider(provider, request, readFault, billing.signal);
    const status = statusWithin(body);
    if (status) throw providerError(provider, readFault({ status, body }));
    return body;
  }

  // LangChain writes the request. It loses a refusal's text, misreads some quota errors and rejects fenced JSON, so
  // the exchange is ours, and its outcome is kept here, out of reach of the library's parsing and wrapping.
  let outcome: Promise<string> | undefined;
  async function exchange(_url: unknown, init?: RequestInit): Promise<Response> {
    const request = {
      path: '/chat/completions',
      headers: bearer(provider.apiKey),
      body: { ...JSON.parse(String(init?.body)), model: provider.model },
    };
    const cost = { provider: provider.name, item: 'text', dollars: provider.price };
    outcome = billed(billing, cost, () => send(request)).then((body) => readCompletion(provider, body));
    await outcome;
    return Response.json({ choices: [{ message: { role: 'assistant', content: '{}' } }] });
  }

  // Reasoning models reject `temperature` and `max_tokens`, so neither is set.
  const model = new ChatOpenAICompletions({
    // LangChain guesses at a model's abilities by its name. The endpoint's own answer is surer.
    model: 'named by the exchange',
    apiKey: 'sent by the exchange',
    maxRetries: 0,
    configuration: { baseURL: provider.baseUrl, fetch: exchange, timeout: provider.timeoutMs * 2 },
  });
  const asker =
    format === 'the prompt alone'
      ? model
      : format === 'JSON mode'
        ? model.withStructuredOutput(schema, { name, method: 'jsonMode' })
        : model.withStructuredOutput(schemaToSend(schema, format), {
            name,
            method: 'jsonSchema',
            strict: true,
          });
  const failure: unknown = await asker.invoke(messages).catch((error: unknown) => error);
  if (!outcome) throw failure;
  return outcome.catch((cause: unknown) =>
    Promise.reject(isFormatRefused ? new FormatRefusedError(format, { cause }) : cause),
  );
}
