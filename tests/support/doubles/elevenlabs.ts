import { buzz, convert, wav } from '../sound.ts';
import { startDouble } from './double.ts';

const KEY = 'xi-test-8d2e6b1a4f9c7035';

export const VOICES = Array.from({ length: 103 }, (_, index) => ({
  voice_id: `voice${String(index).padStart(15, '0')}`,
  name: index === 102 ? 'Ada - Warm and clear' : `Speaker ${index}`,
  labels: index === 102 ? { gender: 'female' } : {},
}));

/** Added from the library, and listed first. */
export const LIBRARY_VOICE = {
  voice_id: 'library0000000000000',
  name: 'Borrowed',
  labels: { gender: 'female' },
  sharing: { status: 'copied' },
};
const LISTED = [LIBRARY_VOICE, ...VOICES];

export function elevenLabsError(status, code, message = code) {
  return { status, json: { detail: { status: code, message } } };
}

function listVoices(query) {
  const size = Number(query.get('page_size') ?? 10);
  if (size > 100)
    return { status: 422, json: { detail: [{ loc: ['query', 'page_size'], msg: 'at most 100' }] } };
  const from = Number(query.get('next_page_token') ?? 0);
  const has_more = from + size < LISTED.length;
  const next_page_token = has_more ? String(from + size) : null;
  return {
    json: { voices: LISTED.slice(from, from + size), has_more, total_count: LISTED.length, next_page_token },
  };
}

/** A free account: no default voices, and only the lowest formats. With `mayList` off, its key lacks that permission. */
export async function startElevenLabs() {
  const double = await startDouble(({ path, query, headers, body }) => {
    if (headers['xi-api-key'] !== KEY) return elevenLabsError(401, 'invalid_api_key', 'Invalid API key');
    if (path === '/v2/voices' && double.mayList === false)
      return elevenLabsError(
        401,
        'missing_permissions',
        'The API key you used is missing the permission voices_read to execute this operation.',
      );
    if (path === '/v2/voices') return listVoices(query);
    if (path === '/v1/user/subscription') return { json: { tier: 'free' } };
    if (path.endsWith(LIBRARY_VOICE.voice_id))
      return elevenLabsError(402, 'payment_required', 'Free users cannot use library voices via the API.');
    if (!VOICES.some(({ voice_id }) => path === `/v1/text-to-speech/${voice_id}`))
      return elevenLabsError(400, 'voice_not_found');
    if (query.get('output_format') !== 'mp3_44100_128') return elevenLabsError(401, 'paid_plan_required');
    if (body.text.length > 10_000) return elevenLabsError(400, 'max_character_limit_exceeded');
    const { speed = 1, stability = 0.5 } = body.voice_settings ?? {};
    if (body.model_id === 'eleven_v3' && ![0, 0.5, 1].includes(stability))
      return elevenLabsError(400, 'invalid_ttd_stability', 'Must be one of: [0.0, 0.5, 1.0]');
    if (!body.model_id || speed < 0.7 || speed > 1.2 || stability < 0 || stability > 1) {
      return { status: 422, json: { detail: [{ loc: ['body'], msg: 'invalid settings' }] } };
    }
    return { body: convert(wav(buzz(body.text, 44_100), 44_100), ['-b:a', '128k'], 'mp3') };
  });
  return Object.assign(double, { env: { ELEVENLABS_API_KEY: KEY, ELEVENLABS_BASE_URL: double.url } });
}
