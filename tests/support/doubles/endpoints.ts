// Services that say that they speak OpenAI's protocol, each with the departures that it documents or its users report.
import { startDouble } from './double.ts';
import { completion, fitting, openAiError } from './openai.ts';

export const ENDPOINT_KEY = 'endpoint-key-4c7a91d0';

const formatOf = ({ response_format }) => response_format?.type;
const sentSchema = ({ response_format }) => response_format?.json_schema?.schema;
const hasBound = (body, pattern) => pattern.test(JSON.stringify(sentSchema(body) ?? {}));
const refuse = (message) => openAiError(400, null, message);

function refuseSchemas(message) {
  return (body) => {
    if (formatOf(body) === 'json_schema') return refuse(message);
    if (formatOf(body) && !/json/i.test(JSON.stringify(body.messages)))
      return refuse("Prompt must contain the word 'json' to use 'response_format' of type 'json_object'.");
  };
}

const CLAUDE_BOUNDS = /"maxItems"|"minItems":([2-9]|\d\d)/;
const CLAUDE_COMPLAINT = "For 'array' type, property 'maxItems' is not supported";

/** `object` refuses a request. `ignores` means that only the prompt shapes the answer, and `dress` wraps its text. */
export const SERVICES = {
  Ollama: { path: '/v1', isKeyless: true, dress: (json) => `<think>Let me see {this}.</think>\n${json}` },
  'Ollama Cloud': { path: '/v1', ignores: true, dress: (json) => `\`\`\`json\n${json}\n\`\`\`` },
  OpenRouter: {
    path: '/api/v1',
    object(body) {
      const raw = JSON.stringify({ type: 'error', error: { message: CLAUDE_COMPLAINT } });
      const error = {
        message: 'Provider returned error',
        code: 400,
        metadata: { raw, provider_name: 'Anthropic' },
      };
      return hasBound(body, CLAUDE_BOUNDS) && { status: 400, json: { error } };
    },
  },
  Groq: {
    path: '/openai/v1',
    object: refuseSchemas('This model does not support response format `json_schema`.'),
  },
  DeepSeek: { path: '/v1', object: refuseSchemas('This response_format type is unavailable now') },
  Gemini: {
    path: '/v1beta/openai',
    badKey: { status: 400, json: [{ error: { code: 400, message: 'Please pass a valid API key' } }] },
    object(body) {
      const unknown = Object.keys(body).find(
        (name) => !['model', 'messages', 'stream', 'response_format'].includes(name),
      );
      return (
        unknown && {
          status: 400,
          json: [{ error: { message: `Unknown name "${unknown}": Cannot find field.` } }],
        }
      );
    },
  },
  Anthropic: { path: '/v1', ignores: true, dress: (json) => `Here it is:\n\n${json}` },
  Azure: { path: '/openai/v1', object: (body) => body.tools && refuse('This deployment takes no tools') },
  Mistral: {
    path: '/v1',
    dress: (text) => [
      { type: 'thinking', thinking: [{ type: 'text', text: 'Hm {}' }] },
      { type: 'text', text },
    ],
  },
  'llama.cpp': {
    path: '/v1',
    isKeyless: true,
    object: (body) =>
      hasBound(body, /"maxLength":\d{4}/) && openAiError(500, 500, 'Failed to parse grammar', 'server_error'),
  },
  'a server with no JSON mode': {
    path: '/v1',
    object: (body) => formatOf(body) && refuse('response_format is not supported'),
  },
};

/** A model that follows a shape in its prompt, or one that the service enforces, and otherwise writes prose. */
export async function startEndpoint(name, model = 'their-model') {
  const {
    path,
    isKeyless,
    badKey = openAiError(401, null, 'Invalid API key'),
    object,
    ignores,
    dress = (json) => json,
  } = SERVICES[name];
  const double = await startDouble(({ path: asked, headers, body }) => {
    if (asked !== `${path}/chat/completions`) return { status: 404, body: '404 page not found' };
    if (!isKeyless && headers.authorization !== `Bearer ${ENDPOINT_KEY}`) return badKey;
    if (body.model !== model) return openAiError(404, null, `model "${body.model}" not found`);
    const objection = object?.(body);
    if (objection) return objection;
    const prompted = /\{"type":"object".*/.exec(body.messages[0].content)?.[0];
    const shape = prompted ? JSON.parse(prompted) : !ignores && sentSchema(body);
    double.answered++;
    return completion({ content: dress(shape ? JSON.stringify(fitting(shape, '')) : 'What a fine idea!') });
  });
  const env = {
    BACKLINE_TEXT: 'openai',
    OPENAI_BASE_URL: double.url + path,
    OPENAI_MODEL: model,
    OPENAI_API_KEY: isKeyless ? '' : ENDPOINT_KEY,
  };
  return Object.assign(double, { answered: 0, env });
}
