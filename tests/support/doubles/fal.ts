import { spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import packaged from '@ffmpeg-installer/ffmpeg';
import { convert } from '../sound.ts';
import { startDouble } from './double.ts';

const KEY = 'fal-test-6a1d:9c3e7b5f2048';
export const CLIP_SIZE = { width: 214, height: 122 };
const CLIP_RATE = 15;

const IMAGE_FIELDS = ['prompt', 'image_size', 'seed', 'output_format'];
const CLIP_FIELDS = ['prompt', 'duration', 'negative_prompt', 'cfg_scale'];
const KLING_FIELDS = [...CLIP_FIELDS, 'start_image_url', 'end_image_url', 'generate_audio'];
const MODELS = [
  [/^fal-ai\/flux-2-pro$/, [...IMAGE_FIELDS, 'safety_tolerance']],
  [/^fal-ai\/flux(-2|\/schnell|\/dev)$/, [...IMAGE_FIELDS, 'num_images', 'enable_safety_checker']],
  [/^fal-ai\/flux-2(-pro)?\/edit$/, [...IMAGE_FIELDS, 'image_urls'], 'image_urls'],
  [
    /^fal-ai\/flux-pro\/kontext$/,
    ['prompt', 'seed', 'output_format', 'aspect_ratio', 'image_url'],
    'image_url',
  ],
  [
    /^fal-ai\/kling-video\/v3\/(standard|pro)\/image-to-video$/,
    KLING_FIELDS,
    'start_image_url',
    /^([3-9]|1[0-5])$/,
  ],
  [/^fal-ai\/kling-video\/v2.6\/pro\/image-to-video$/, KLING_FIELDS, 'start_image_url', /^(5|10)$/],
  [
    /^fal-ai\/kling-video\/v2.5-turbo\/pro\/image-to-video$/,
    [...CLIP_FIELDS, 'image_url', 'tail_image_url'],
    'image_url',
    /^(5|10)$/,
  ],
];

export function falError(status, detail) {
  return { status, json: { detail } };
}

/** Red, green and blue of the job with this number. The first 64 are all far apart, and none is dark. */
export function colourOf(number) {
  return [0, 2, 4].map((shift) => 70 + 55 * ((((number * 27 + 3) % 64) >> shift) & 3));
}

const pixel = (colour) => Buffer.concat([Buffer.from('P6 1 1 255\n'), Buffer.from(colour)]);

export function plainImage(colour, width, height, extension = 'png') {
  const codec = { png: 'png', jpg: 'mjpeg', webp: 'libwebp' }[extension];
  const args = [
    '-f',
    'ppm_pipe',
    '-i',
    '-',
    '-s',
    `${width}x${height}`,
    '-c:v',
    codec,
    '-f',
    'image2pipe',
    '-',
  ];
  return spawnSync(packaged.path, args, { input: pixel(colour), maxBuffer: 1e8 }).stdout;
}

export function plainClip(colour, seconds) {
  const frames = Math.max(1, Math.round(seconds * CLIP_RATE));
  const still = `zoompan=d=${frames}:s=${CLIP_SIZE.width}x${CLIP_SIZE.height}:fps=${CLIP_RATE}`;
  const args = ['-vf', `format=yuv420p,${still}`, '-r', String(CLIP_RATE), '-preset', 'ultrafast'];
  return convert(plainImage(colour, 16, 16), [...args, '-movflags', '+faststart'], 'mp4');
}

function objection(body, [, fields, imageField, durations]) {
  const unknown = Object.keys(body).find((name) => !fields.includes(name));
  if (unknown) return `${unknown} is not permitted`;
  if (!body.prompt) return 'prompt is required';
  if ('seed' in body && !Number.isInteger(body.seed)) return 'seed must be an integer';
  if (durations && !(typeof body.duration === 'string' && durations.test(body.duration)))
    return 'duration is not offered';
  const isImage = (url) => /^data:image\/(png;base64,iVBOR|jpeg;base64,\/9j\/)/.test(url);
  if (imageField && ![body[imageField]].flat().every(isImage)) return `${imageField} must be an image`;
}

/**
 * fal's queue, with Flux and Kling. `submits` lists each job taken as `{ id, model, body, colour }`, and
 * `cancels` the ids that were called off. As with fal, bad input is taken and shows only in the result.
 */
export async function startFal() {
  const jobs = new Map();

  function submit(model, body) {
    const rules = MODELS.find(([pattern]) => pattern.test(model));
    if (!rules) return falError(404, `Application ${model} not found`);
    const job = { id: randomUUID(), model, body, colour: colourOf(double.submits.length) };
    double.submits.push(job);
    const invalid = objection(body, rules);
    const fault = invalid
      ? { msg: invalid, type: 'value_error' }
      : double.failWhen?.(body) && {
          msg: 'The content was flagged by a content checker',
          type: 'content_policy_violation',
        };
    jobs.set(job.id, { ...job, fault, seconds: Number(body.duration) * double.clipShare });
    const url = `${double.url}/${model.split('/').slice(0, 2).join('/')}/requests/${job.id}`;
    const urls = { status_url: `${url}/status`, response_url: url, cancel_url: `${url}/cancel` };
    return { json: { status: 'IN_QUEUE', request_id: job.id, queue_position: 0, ...urls } };
  }

  function result({ id, fault, seconds }) {
    if (fault) return falError(422, [{ loc: ['body'], ...fault }]);
    const url = `${double.url}/files/${id}`;
    return {
      json: seconds
        ? { video: { url } }
        : { images: [{ url, content_type: 'image/jpeg' }], seed: 1, has_nsfw_concepts: [false] },
    };
  }

  function media({ colour, seconds, body }) {
    const { width = 1024, height = 768 } = body.image_size ?? {};
    return seconds
      ? plainClip(colour, seconds)
      : plainImage(colour, width, height, body.output_format === 'png' ? 'png' : 'jpg');
  }

  const double = await startDouble(({ method, path, headers, body }) => {
    if (path.startsWith('/files/')) {
      const job = jobs.get(path.slice('/files/'.length));
      return job ? { body: media(job) } : { status: 404 };
    }
    if (headers.authorization !== `Key ${KEY}`) return falError(401, 'Invalid key');
    if (method === 'POST') return submit(path.slice(1), body);
    const [, id, route] = /^\/[^/]+\/[^/]+\/requests\/([^/]+)(\/status|\/cancel)?$/.exec(path) ?? [];
    const job = jobs.get(id);
    if (!job) return { status: 404, json: { status: 'NOT_FOUND' } };
    if (method !== (route === '/cancel' ? 'PUT' : 'GET')) return falError(405, 'Method not allowed');
    if (route === '/cancel') {
      double.cancels.push(id);
      if (!double.hold) return { status: 400, json: { status: 'ALREADY_COMPLETED' } };
      job.fault = { msg: 'The request was cancelled', type: 'client_cancelled' };
      return { status: 202, json: { status: 'CANCELLATION_REQUESTED' } };
    }
    if (route)
      return double.hold
        ? { status: 202, json: { status: 'IN_PROGRESS' } }
        : { json: { status: 'COMPLETED' } };
    return double.hold ? falError(400, 'Request is still in progress') : result(job);
  });
  const { reset } = double;
  double.reset = () =>
    Object.assign(reset(), { submits: [], cancels: [], hold: false, failWhen: undefined, clipShare: 1 });
  return Object.assign(double.reset(), { env: { FAL_KEY: KEY, FAL_BASE_URL: double.url } });
}
