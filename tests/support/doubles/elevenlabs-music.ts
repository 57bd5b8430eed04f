import { startDouble } from './double.ts';
import { elevenLabsError } from './elevenlabs.ts';
import { beatMp3 } from './suno.ts';

const KEY = 'xi-test-8d2e6b1a4f9c7035';

const isWithin = (value, least, most) => Number.isInteger(value) && value >= least && value <= most;

/** The length of a plan, or undefined if it breaks a limit or is of the other generation. */
export function planLength(plan, model) {
  const parts =
    model === 'music_v1'
      ? plan.sections?.map((section) => ({ ...section, styles: plan.positive_global_styles }))
      : plan.chunks?.map((chunk) => ({
          ...chunk,
          lines: chunk.text.split('\n'),
          styles: chunk.positive_styles,
        }));
  const fits = ({ duration_ms, lines, styles }) =>
    isWithin(duration_ms, 3000, 120_000) &&
    styles?.length <= 50 &&
    lines.length <= 30 &&
    lines.every((line) => line.length <= 200);
  if (!isWithin(parts?.length, 1, 30) || !parts.every(fits)) return undefined;
  return parts.reduce((sum, { duration_ms }) => sum + duration_ms, 0);
}

/** The cheapest paid plan. While `hold` is set, it keeps its requests open. */
export async function startElevenLabsMusic() {
  let isHeld = false;
  const waiting = [];
  const double = await startDouble(async ({ path, query, headers, body }) => {
    if (headers['xi-api-key'] !== KEY) return elevenLabsError(401, 'invalid_api_key', 'Invalid API key');
    if (path !== '/v1/music') return { status: 404, json: { detail: 'Not Found' } };
    if (query.get('output_format') !== 'mp3_44100_128') return elevenLabsError(401, 'paid_plan_required');
    const { model_id, prompt, composition_plan: plan, music_length_ms, force_instrumental } = body;
    const isMixed = plan ? (prompt ?? music_length_ms ?? force_instrumental) !== undefined : !prompt;
    const length = plan ? planLength(plan, model_id) : (music_length_ms ?? 30_000);
    if (
      !['music_v2_5', 'music_v2', 'music_v1'].includes(model_id) ||
      isMixed ||
      !isWithin(length, 3000, 600_000)
    ) {
      return { status: 422, json: { detail: [{ loc: ['body'], msg: 'invalid request' }] } };
    }
    if (isHeld) await new Promise((resolve) => waiting.push(resolve));
    return { headers: { 'content-type': 'audio/mpeg' }, body: beatMp3(length / 1000) };
  });
  const { reset } = double;
  Object.defineProperties(double, {
    submits: { get: () => double.requests.filter(({ path }) => path === '/v1/music') },
    hold: {
      get: () => isHeld,
      set(value) {
        isHeld = value;
        if (!isHeld) for (const release of waiting.splice(0)) release();
      },
    },
  });
  return Object.assign(double, {
    reset: () => Object.assign(reset(), { hold: false }),
    env: { BACKLINE_MUSIC: 'elevenlabs', ELEVENLABS_API_KEY: KEY, ELEVENLABS_BASE_URL: double.url },
  });
}
