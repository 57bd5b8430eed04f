import { readFile, writeFile } from 'node:fs/promises';
import type { Span } from '@backline/contracts';
import { peakOf } from '@backline/media/levels';
import { decodeOwnWav } from '@backline/media/wav';
import type { MOONSHINE } from '@backline/models';
import sherpa, { type OfflineRecognizer } from 'sherpa-onnx-node';
import type { WithDictionary } from '../local-models.ts';
import { runtimeFor } from '../onnx-runtime.ts';
import { Lexicon } from '../phonemes/lexicon.ts';
import type { Comparison, Script } from './compare.ts';
import { FIRST_HEARING, type Hearing, hearAgainst, piecesOf } from './hearings.ts';

export interface TranscribeOrder {
  files: WithDictionary<typeof MOONSHINE>;
  /** Mono. */
  wavFile: string;
  phrases: Span[];
  /** With none, there is only a transcript. */
  script: Script | undefined;
}

export type Verdict = Omit<Comparison, 'stretches'>;

const VOCABULARY_SIZE = 32_768;
/** The recogniser was trained on nothing longer, and its memory grows with the square of the length. */
const LONGEST_SECONDS = 30;

let loaded: { model: OfflineRecognizer; lexicon: Lexicon } | undefined;

export default async function transcribe({
  files,
  wavFile,
  phrases,
  script,
}: TranscribeOrder): Promise<Verdict> {
  loaded ??= await load(files);
  const { model, lexicon } = loaded;
  const {
    channels: [samples = new Float32Array()],
    sampleRate,
  } = decodeOwnWav(await readFile(wavFile));
  const at = (seconds: number): number => Math.round(seconds * sampleRate);

  function hear({ seconds, tailSeconds, speed }: Hearing): string {
    return piecesOf(phrases.flatMap(withinLimit), seconds)
      .map(({ start, end }) => {
        const piece = samples.subarray(at(start), at(end));
        const padded = new Float32Array(piece.length + at(tailSeconds));
        const gain = 0.7 / (peakOf(piece) || 1);
        padded.set(piece.map((sample) => sample * gain));
        const stream = model.createStream();
        // A round rate keeps the resampler's table small.
        stream.acceptWaveform({ samples: padded, sampleRate: Math.round((sampleRate * speed) / 160) * 160 });
        model.decode(stream);
        return model.getResult(stream).text.trim();
      })
      .filter(Boolean)
      .join(' ');
  }

  if (!script)
    return { text: hear(FIRST_HEARING), words: 0, errors: 0, figures: [], doubts: [], mismatches: [] };
  const { stretches: _, ...verdict } = hearAgainst(script, phrases, hear, lexicon);
  return verdict;
}

function withinLimit({ start, end }: Span): Span[] {
  const count = Math.ceil((end - start) / LONGEST_SECONDS);
  const each = (end - start) / count;
  return Array.from({ length: count }, (_, index) => ({
    start: start + index * each,
    end: start + (index + 1) * each,
  }));
}

async function load({
  encoder,
  decoder,
  vocabulary,
  words,
}: TranscribeOrder['files']): Promise<NonNullable<typeof loaded>> {
  const packed = /llama_vocab_base64 = "([^"]+)"/.exec(await readFile(vocabulary, 'utf8'))?.[1] ?? '';
  const tokens = Buffer.from(packed, 'base64').toString().split('\n');
  // Moonshine has room for more tokens than Llama's, and never gives them.
  const table = Array.from(
    { length: VOCABULARY_SIZE },
    (_, id) => `${Buffer.from(tokens[id] ?? `<${id}>`).toString('base64')} ${id}\n`,
  );
  await writeFile('tokens.txt', table.join(''));
  const modelConfig = {
    moonshine: { encoder, mergedDecoder: decoder },
    tokens: 'tokens.txt',
    ...(await runtimeFor(2)),
  };
  return { model: new sherpa.OfflineRecognizer({ modelConfig }), lexicon: await Lexicon.load(words) };
}
