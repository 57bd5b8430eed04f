import { convert, wav } from '../sound.ts';
import { startDouble } from './double.ts';

const KEY = 'suno-test-6b9e2d7c1a4f8053';
const RATE = 22_050;
export const DOUBLE_BPM = 120;
/** When the first word is sung, if the song is long enough. */
export const FIRST_WORD_SECONDS = 4;

const recordings = new Map();

/** An MP3 of a kick drum on every beat over a low drone. Each length is encoded once. */
export function beatMp3(seconds) {
  if (!recordings.has(seconds)) {
    const samples = new Float32Array(Math.round(seconds * RATE)).map((_, i) => {
      const sinceBeat = (i / RATE) % (60 / DOUBLE_BPM);
      const kick = Math.sin(2 * Math.PI * 70 * sinceBeat) + 0.4 * Math.sin(2 * Math.PI * 900 * sinceBeat);
      return 0.5 * kick * Math.exp(-30 * sinceBeat) + 0.08 * Math.sin((2 * Math.PI * 220 * i) / RATE);
    });
    recordings.set(seconds, convert(wav(samples, RATE), ['-b:a', '48k'], 'mp3'));
  }
  return recordings.get(seconds);
}

function isTooLong(lyrics, style, title) {
  return [
    [lyrics, 5000],
    [style, 1000],
    [title, 80],
  ].some(([text = '', most]) => [...text].length > most);
}

const isBadDuration = (duration = 30) => !Number.isInteger(duration) || duration < 10 || duration > 360;

/**
 * What the gateways share. A job is running at its first poll, and for as long as `hold` is set. It makes two
 * takes, of which the second has the asked length. `files` replaces the reply for take 0 or 1.
 */
async function startGateway(gateway, submitPath, behave) {
  const jobs = new Map();
  const studio = {
    jobs,
    accept(seconds = 30, lyrics = '') {
      const id = `job-${jobs.size + 1}`;
      const takes = [seconds + 2, seconds].map((duration, index) => ({
        id: `${id}-${index}`,
        url: `${double.url}/files/${id}/${index}.mp3`,
        duration,
      }));
      jobs.set(id, { takes, lyrics, polls: 0 });
      return id;
    },
    isRunning: (job) => job.polls++ === 0 || double.hold,
  };
  const double = await startDouble((request) => {
    const [, id, take] = /^\/files\/(.+)\/([01])\.mp3$/.exec(request.path) ?? [];
    if (!jobs.has(id)) return behave(request, studio);
    const headers = { 'content-type': 'audio/mpeg' };
    return double.files[take] ?? { headers, body: beatMp3(jobs.get(id).takes[take].duration) };
  });
  const { reset } = double;
  Object.defineProperty(double, 'submits', {
    get: () => double.requests.filter(({ method, path }) => method === 'POST' && path === submitPath),
  });
  return Object.assign(double, {
    hold: false,
    files: {},
    reset: () => Object.assign(reset(), { hold: false, files: {} }),
    env: { SUNO_API_KEY: KEY, SUNO_GATEWAY: gateway, SUNO_BASE_URL: double.url },
  });
}

export const ttapiError = (message, status = 200) => ({
  status,
  json: { status: 'FAILED', message, data: null },
});

export function startTtapi() {
  return startGateway('ttapi', '/suno/v1/music', ({ path, query, headers, body }, studio) => {
    if (headers['tt-api-key'] !== KEY) return ttapiError('Wrong TT-API-KEY', 401);
    if (path === '/suno/v1/music') {
      const { mv, custom, instrumental, prompt, tags, title, duration } = body;
      if (!['chirp-v6', 'chirp-v6-wild', 'chirp-v6-mini'].includes(mv)) return ttapiError('Unknown mv', 400);
      if (!custom || typeof instrumental !== 'boolean' || (!instrumental && !prompt)) {
        return ttapiError('A required parameter is missing', 400);
      }
      if (isTooLong(prompt, tags, title) || isBadDuration(duration)) return ttapiError('Out of range', 400);
      return { json: { status: 'SUCCESS', message: 'success', data: { jobId: studio.accept(duration) } } };
    }
    const jobId = query.get('jobId');
    const job = path === '/suno/v2/fetch' && studio.jobs.get(jobId);
    if (!job) return ttapiError('Not found', 404);
    if (studio.isRunning(job)) return { json: { status: 'ON_QUEUE', message: '', data: { jobId } } };
    const musics = job.takes.map(({ id, url }) => ({ musicId: id, audioUrl: url }));
    return { json: { status: 'SUCCESS', message: 'success', data: { jobId, musics } } };
  });
}

export const sunoapiError = (code, msg = 'failed', status = 200) => ({
  status,
  json: { code, msg, data: null },
});
export const sunoapiData = (data) => ({ json: { code: 200, msg: 'success', data } });

/** Spreads the words evenly. Each carries the tags before it and the white space after it. */
function align(lyrics, seconds) {
  const words = lyrics.match(/(?:\[[^\]]*\]\s*)*[^\s[]+\s*/g) ?? [];
  const each = (seconds - FIRST_WORD_SECONDS - 1) / words.length;
  return words.map((word, index) => {
    const startS = FIRST_WORD_SECONDS + index * each;
    return { word, success: true, startS, endS: startS + each * 0.9, palign: 0 };
  });
}

export function startSunoapi() {
  return startGateway('sunoapi', '/api/v1/generate', ({ path, query, headers, body }, studio) => {
    if (headers.authorization !== `Bearer ${KEY}`) return sunoapiError(401, 'You do not have access');
    if (path === '/api/v1/generate/credit') return sunoapiData(120);
    if (path === '/api/v1/generate') {
      const { model, customMode, instrumental, callBackUrl, prompt, style, title, duration } = body;
      if (!['V6', 'V6_MINI', 'V6_WILD'].includes(model)) return sunoapiError(400, 'Unknown model');
      const hasWords = style && title && (instrumental || prompt);
      if (!customMode || typeof instrumental !== 'boolean' || !URL.canParse(callBackUrl) || !hasWords) {
        return sunoapiError(400, 'A required parameter is missing');
      }
      if (isTooLong(prompt, style, title)) return sunoapiError(413, 'Text too long');
      if (isBadDuration(duration)) return sunoapiError(400, 'Bad duration');
      return sunoapiData({ taskId: studio.accept(duration, instrumental ? '' : prompt) });
    }
    const taskId = query.get('taskId') ?? body?.taskId;
    const job = studio.jobs.get(taskId);
    if (job && path === '/api/v1/generate/record-info') {
      if (studio.isRunning(job)) return sunoapiData({ taskId, status: 'PENDING', response: null });
      const sunoData = job.takes.map(({ id, url, duration }) => ({ id, audioUrl: url, duration }));
      return sunoapiData({ taskId, status: 'SUCCESS', response: { sunoData }, errorMessage: null });
    }
    const take = job?.takes.find(({ id }) => id === body?.audioId);
    if (!take || path !== '/api/v1/generate/get-timestamped-lyrics') return sunoapiError(404, 'Not found');
    return sunoapiData({ alignedWords: align(job.lyrics, take.duration), isStreamed: false });
  });
}
