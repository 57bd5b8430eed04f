import { isEnglish } from '@backline/spoken';

const NON_LATIN_WORD = /(?:(?![\p{Script=Latin}\p{Script=Common}])\p{L})+/u;
const USE_A_PROVIDER =
  'Set ELEVENLABS_API_KEY or GEMINI_API_KEY for a voice that can, or send your own recording.';

/** Why a voice that speaks only English cannot read the text, if it cannot. */
export function objectToForeign(provider: string, text: string, language: string): string | undefined {
  const foreign = NON_LATIN_WORD.exec(text)?.[0];
  if (foreign) {
    return `the ${provider} voice speaks only English, and cannot say "${foreign.slice(0, 20)}". ${USE_A_PROVIDER} For a single name, give a pronunciation.`;
  }
  if (isEnglish(language)) return undefined;
  return `the ${provider} voice speaks only English, and this seems to be ${nameOf(language)}. ${USE_A_PROVIDER} If the text is English, set language to en.`;
}

function nameOf(language: string): string {
  const [code = 'und'] = language.split('-');
  return (
    (code !== 'und' && new Intl.DisplayNames('en', { type: 'language', fallback: 'none' }).of(code)) ||
    'another language'
  );
}
