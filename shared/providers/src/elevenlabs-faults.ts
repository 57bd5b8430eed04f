import { z } from 'zod';
import { type Fault, kindOfStatus } from './faults.ts';
import { type Reply, readJson } from './request.ts';

const errorBody = z.object({
  detail: z.union([
    z.object({ status: z.string().nullish(), code: z.string().nullish(), message: z.string().nullish() }),
    z.array(z.object({ msg: z.string() })),
    z.string(),
  ]),
});

export function elevenLabsFault({ status, body }: Reply): Fault {
  const kind = kindOfStatus(status);
  const detail = readJson(body, errorBody)?.detail ?? '';
  if (typeof detail === 'string') return { kind, detail };
  if (Array.isArray(detail)) return { kind, detail: detail.map(({ msg }) => msg).join('; ') };
  // The status misleads: a spent quota, for one, comes as a 401.
  const codes = [detail.status, detail.code];
  const message = detail.message ?? codes.filter(Boolean).join(' ');
  if (codes.includes('quota_exceeded')) return { kind: 'quota', detail: message };
  if (codes.includes('invalid_api_key')) return { kind: 'key', detail: message };
  const advised = (remedy: string): Fault => ({
    kind: 'refused',
    detail: `${message.replace(/\.$/, '')}. ${remedy}`,
  });
  if (codes.includes('missing_permissions')) {
    const instead = message.includes('voices_read') ? ", or set ELEVENLABS_VOICE to a voice's id" : '';
    return advised(`Give the key that permission${instead}`);
  }
  if (/library voices/i.test(message))
    return advised(
      'Design a voice of your own at ElevenLabs and name it in ELEVENLABS_VOICE, or take a paid plan',
    );
  const notTheKey = ['voice_not_found', 'max_character_limit_exceeded', 'paid_plan_required'];
  return { kind: notTheKey.some((code) => codes.includes(code)) ? 'refused' : kind, detail: message };
}
