import { startDouble } from './double.ts';
import { colourOf, plainImage } from './fal.ts';
import { OPENAI_KEY, openAiError } from './openai.ts';

const FIELDS = [
  'model',
  'prompt',
  'n',
  'size',
  'quality',
  'output_format',
  'background',
  'moderation',
  'images',
];

async function readForm({ bytes, headers }) {
  const form = await new Response(bytes, { headers: { 'content-type': headers['content-type'] } }).formData();
  const { 'image[]': _, ...fields } = Object.fromEntries(form);
  return { ...fields, images: form.getAll('image[]') };
}

function objection(body, isEdit) {
  const unknown = Object.keys(body).find((name) => !FIELDS.includes(name));
  if (unknown) return `Unknown parameter: ${unknown}`;
  if (!/^gpt-image-2/.test(body.model)) return 'That model has been shut down';
  if (!body.prompt || body.prompt.length > 32_000) return 'Invalid prompt';
  if (!['1024x1024', '1536x1024', '1024x1536'].includes(body.size)) return 'Invalid size';
  if (!['low', 'medium', 'high', 'auto', undefined].includes(body.quality)) return 'Invalid quality';
  if (!isEdit) return undefined;
  const isImage = ({ type, size }) => /^image\/(png|jpeg|webp)$/.test(type) && size < 50e6;
  if (!body.images?.length || body.images.length > 16 || !body.images.every(isImage)) return 'Invalid image';
}

/**
 * `submits` lists each valid order as `{ path, body, colour }`. The service answers within the request,
 * so `hold` delays the answer, `failWhen` refuses it, and `cancels` lists orders whose caller hung up.
 */
export async function startOpenAiImages() {
  let isHeld = false;
  const waiting = [];
  const double = await startDouble(async (request) => {
    const { path, headers } = request;
    if (headers.authorization !== `Bearer ${OPENAI_KEY}`)
      return openAiError(401, 'invalid_api_key', 'Incorrect API key provided');
    const isEdit = path === '/v1/images/edits';
    if (!isEdit && path !== '/v1/images/generations') return openAiError(404, null, 'Unknown route');
    if (isEdit !== headers['content-type'].startsWith('multipart/'))
      return openAiError(400, null, 'Unsupported content type');
    const body = isEdit ? await readForm(request) : request.body;
    const invalid = objection(body, isEdit);
    if (invalid) return openAiError(400, null, invalid);
    const colour = colourOf(double.submits.length);
    double.submits.push({ path, body, colour, request });
    if (isHeld) await new Promise((resolve) => waiting.push(resolve));
    if (double.failWhen?.(body))
      return openAiError(400, 'moderation_blocked', 'Rejected by the safety system');
    const image = plainImage(
      colour,
      ...body.size.split('x'),
      body.output_format === 'jpeg' ? 'jpg' : body.output_format,
    );
    return { json: { created: 1, data: [{ b64_json: image.toString('base64') }], usage: {} } };
  });
  Object.defineProperties(double, {
    cancels: { get: () => double.submits.filter(({ request }) => request.abandoned) },
    hold: {
      get: () => isHeld,
      set(value) {
        isHeld = value;
        if (!value) for (const release of waiting.splice(0)) release();
      },
    },
  });
  const { reset } = double;
  double.reset = () => Object.assign(reset(), { submits: [], hold: false, failWhen: undefined });
  const env = { BACKLINE_PICTURE: 'openai', OPENAI_API_KEY: OPENAI_KEY, OPENAI_BASE_URL: `${double.url}/v1` };
  return Object.assign(double.reset(), { env });
}
