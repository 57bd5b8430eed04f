import { buzz, pcm, wav } from '../sound.ts';
import { startDouble } from './double.ts';

const KEY = 'AIza-test-3c7f0e5b9a1d6248';

export function geminiError(code, status, message, details = []) {
  return { status: code, json: { error: { code, status, message, details } } };
}

export function geminiAudio(bytes, mimeType, finishReason = 'STOP') {
  const parts = [{ inlineData: { mimeType, data: bytes.toString('base64') } }];
  return { json: { candidates: [{ finishReason, content: { role: 'model', parts } }] } };
}

export async function startGemini() {
  const double = await startDouble(({ path, headers, body }) => {
    if (headers['x-goog-api-key'] !== KEY) {
      return geminiError(400, 'INVALID_ARGUMENT', 'API key not valid.', [{ reason: 'API_KEY_INVALID' }]);
    }
    const described = /^\/v1beta\/(models\/gemini-[^:]*-tts[^:]*)$/.exec(path)?.[1];
    if (described) return { json: { name: described, supportedGenerationMethods: ['generateContent'] } };
    const model = /^\/v1beta\/models\/(gemini-.*-tts.*):generateContent$/.exec(path)?.[1];
    if (!model) return geminiError(404, 'NOT_FOUND', 'No such model');
    const { responseModalities, speechConfig, temperature = 1 } = body.generationConfig;
    const [part] = body.contents[0].parts;
    const isCurrent = model.startsWith('gemini-3.8');
    const voice = isCurrent
      ? speechConfig.voiceConfig.voice
      : speechConfig.voiceConfig.prebuiltVoiceConfig?.voiceName;
    if (
      String(responseModalities) !== 'AUDIO' ||
      !voice ||
      body.systemInstruction ||
      (!isCurrent && part.speechMetadata)
    ) {
      return geminiError(400, 'INVALID_ARGUMENT', 'Request contains an invalid argument.');
    }
    if (temperature <= 0.4) return { json: { candidates: [{ finishReason: 'OTHER' }] } };
    // Current models speak every word that they are sent; older ones follow a leading direction.
    return isCurrent
      ? geminiAudio(wav(buzz(part.text, 24_000), 24_000), 'audio/wav')
      : geminiAudio(pcm(buzz(part.text.replace(/^[^:]*: /, ''), 24_000)), 'audio/L16; codec=pcm; Rate=24000');
  });
  return Object.assign(double, { env: { GEMINI_API_KEY: KEY, GEMINI_BASE_URL: double.url } });
}
