import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { LocalSpeech } from '@backline/config';
import { runResident } from '@backline/media';
import { KOKORO, type ModelStore } from '@backline/models';
import { LocalModel } from '../local-models.ts';
import { IPA, readIpa } from '../phonemes/ipa.ts';
import { countSyllables } from '../phonemes/phones.ts';
import { objectToForeign } from './english-only.ts';
import type runKokoro from './kokoro.program.ts';
import { fastestPace, KOKORO_VOICES, speedFor, voiceNamed } from './kokoro-voices.ts';
import { findVoice, type SpeechProvider } from './speech-provider.ts';

const VOICES = KOKORO_VOICES.map(({ wordsPerMinute: _, ...voice }) => voice);
const USUAL_PACE = 162;

/** The keyless voice: Kokoro-82M, run on this machine. */
export function kokoro({ isChosen }: LocalSpeech, store: ModelStore): SpeechProvider {
  const model = new LocalModel(store, KOKORO, !isChosen);
  return {
    name: 'local',
    model: 'kokoro-82m-v1.0',
    wordsPerSecond: USUAL_PACE / 60,
    maxWordsPerMinute: (id) => fastestPace(voiceNamed(id)),
    readsIpa: true,
    voices: async () => VOICES,
    chooseVoice: async (wanted, _, language = 'en') =>
      findVoice(
        'the local provider',
        VOICES,
        wanted ?? (/^en-(GB|IE)\b/i.test(language) ? 'bf_emma' : 'af_heart'),
      ),
    objectTo: (text, language) =>
      objectToIpa(text) ?? objectToForeign('local', text.replace(IPA, ''), language),
    prepare: (context) => model.files(context),

    async speak(
      { text, voice: id, delivery, wordsPerMinute = USUAL_PACE * (delivery === 'legal' ? 1.15 : 1) },
      context,
    ) {
      const voice = voiceNamed(id);
      const order = {
        files: await model.files(context),
        text,
        voice: voice.id,
        speed: speedFor(voice, wordsPerMinute),
        wavFile: 'speech.wav',
      };
      const { unknownWords } = await runResident<typeof runKokoro>('kokoro', order, context);
      return { audio: await readFile(join(context.scratch, order.wavFile)), unknownWords };
    },
  };
}

function objectToIpa(text: string): string | undefined {
  for (const [whole, ipa = ''] of text.matchAll(IPA)) {
    const { phonemes, strange } = readIpa(ipa);
    if (strange.length === 0 && countSyllables(phonemes) > 0) continue;
    const cause =
      strange.length > 0 ? `"${strange[0]}" is no sound that the local voice knows` : 'it has no vowel';
    return `the pronunciation ${whole} cannot be said, as ${cause}. Write IPA between slashes, such as /ˈwɪn/, or a respelling with none, such as shi-VAWN.`;
  }
  return undefined;
}
