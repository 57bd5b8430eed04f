import { readFile, writeFile } from 'node:fs/promises';
import { peakOf } from '@backline/media/levels';
import { encodeWav } from '@backline/media/wav';
import type { KOKORO, KokoroVoice, ModelPaths } from '@backline/models';
import sherpa, { type OfflineTts } from 'sherpa-onnx-node';
import { runtimeFor } from '../onnx-runtime.ts';
import { Lexicon } from '../phonemes/lexicon.ts';
import { phonemize } from '../phonemes/phonemize.ts';
import { inBreaths, tokenTable } from './kokoro-input.ts';

export interface KokoroOrder {
  files: ModelPaths<typeof KOKORO> & { words: string };
  text: string;
  voice: KokoroVoice;
  speed: number;
  wavFile: string;
}

const SAMPLE_RATE = 24_000;
const THREADS = 4;
/** The model pads what it says with up to half a second. This much stays at each end. */
const MARGIN_SECONDS = 0.15;

let loaded: { model: OfflineTts; voices: string[]; lexicon: Lexicon } | undefined;

export default async function runKokoro(order: KokoroOrder): Promise<{ unknownWords: string[] }> {
  const { files, text, voice, speed, wavFile } = order;
  loaded ??= await load(files);
  const { model, voices, lexicon } = loaded;
  const { phonemes, unknown } = phonemize(text, voice.startsWith('b') ? 'british' : 'american', lexicon);
  const breaths = inBreaths(phonemes).map((breath) => {
    const phonemeCodepoints = [[...breath].map((symbol) => symbol.codePointAt(0) ?? 0)];
    const generationConfig = { sid: voices.indexOf(voice), speed, silenceScale: 1, phonemeCodepoints };
    return trimmed(model.generate({ text: '', generationConfig }).samples);
  });
  const samples = new Float32Array(breaths.reduce((sum, { length }) => sum + length, 0));
  breaths.reduce((offset, breath) => {
    samples.set(breath, offset);
    return offset + breath.length;
  }, 0);
  await writeFile(
    wavFile,
    encodeWav({ channels: [samples], sampleRate: SAMPLE_RATE }, 0.7 / peakOf(samples)),
  );
  return { unknownWords: unknown };
}

async function load({
  network,
  words,
  ...voices
}: KokoroOrder['files']): Promise<NonNullable<typeof loaded>> {
  const kokoro = { model: network, voices: 'voices.bin', tokens: 'tokens.txt' };
  await writeFile(kokoro.voices, await Promise.all(Object.values(voices).map((path) => readFile(path))));
  await writeFile(kokoro.tokens, tokenTable());
  return {
    model: new sherpa.OfflineTts({ model: { kokoro, ...(await runtimeFor(THREADS)) }, maxNumSentences: 1 }),
    voices: Object.keys(voices),
    lexicon: await Lexicon.load(words),
  };
}

function trimmed(samples: Float32Array): Float32Array {
  const audible = peakOf(samples) / 100;
  const sounds = (sample: number): boolean => Math.abs(sample) > audible;
  const margin = MARGIN_SECONDS * SAMPLE_RATE;
  return samples.subarray(
    Math.max(0, samples.findIndex(sounds) - margin),
    samples.findLastIndex(sounds) + margin,
  );
}
