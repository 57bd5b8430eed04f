import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { offload } from '@backline/media';
import { isEnglish } from '@backline/spoken';
import anyAscii from 'any-ascii';
import type runFlite from './flite.program.ts';
import { findVoice, type SpeechProvider, type Voice } from './speech-provider.ts';

const VOICES: Voice[] = [
  { id: 'rms', name: 'rms', description: 'American man (the default)' },
  { id: 'slt', name: 'slt', description: 'American woman' },
  { id: 'awb', name: 'awb', description: 'Scottish man' },
  { id: 'kal16', name: 'kal16', description: 'American man, more robotic' },
];

const NON_LATIN_WORD = /(?:(?![\p{Script=Latin}\p{Script=Common}])\p{L})+/u;
const USE_A_PROVIDER =
  'Set ELEVENLABS_API_KEY or GEMINI_API_KEY for a voice that can, or send your own recording.';

/** The keyless voice: intelligible, plainly synthetic, and English only. */
export const flite: SpeechProvider = {
  name: 'offline',
  model: 'flite',
  wordsPerSecond: 2.4,
  voices: async () => VOICES,
  // Flite itself takes an unknown name in silence, and reads at 8 kHz.
  chooseVoice: async (wanted = 'rms') => findVoice('the offline provider', VOICES, wanted),

  objectTo(text, language) {
    const foreign = NON_LATIN_WORD.exec(text)?.[0];
    if (foreign) {
      return `the offline voice speaks only English, and cannot say "${foreign.slice(0, 20)}". ${USE_A_PROVIDER} For a single name, give a pronunciation.`;
    }
    if (isEnglish(language)) return undefined;
    return `the offline voice speaks only English, and this seems to be ${nameOf(language)}. ${USE_A_PROVIDER} If the text is English, set language to en.`;
  },

  async speak({ text, voice }, context) {
    const order = { voice, textFile: 'text.txt', wavFile: 'speech.wav' };
    await writeFile(join(context.scratch, order.textFile), `${foldToAscii(text)}\n`);
    await offload<typeof runFlite>('flite', order, context);
    return readFile(join(context.scratch, order.wavFile));
  },
};

/** Flite spells out the bytes of anything beyond ASCII. */
function foldToAscii(text: string): string {
  return anyAscii(text.replace(/ ?[–—―] ?/g, ', '));
}

function nameOf(language: string): string {
  const [code = 'und'] = language.split('-');
  return (
    (code !== 'und' && new Intl.DisplayNames('en', { type: 'language', fallback: 'none' }).of(code)) ||
    'another language'
  );
}
