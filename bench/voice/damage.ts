import type { Line } from '@backline/contracts';
import { cardinal } from '@backline/spoken';

export const RATE = 48_000;

/** A good read, and the means to spoil it. */
interface Material {
  lines: Line[];
  /** The sound of each line. */
  sentences: Float32Array[];
  /** Other words for a line, in its voice and at its pace. */
  say(line: Line, text: string): Promise<Float32Array>;
}

interface Damage {
  name: string;
  of: 'script' | 'legal';
  /** Nothing, if this read does not lend itself to it. */
  apply(read: Material): Promise<Float32Array | undefined> | Float32Array | undefined;
}

const DIGIT = new RegExp(`\\b(?:${[2, 3, 4, 5, 6, 7, 8, 9].map((digit) => cardinal(digit)).join('|')})\\b`);

export const DAMAGES: readonly Damage[] = [
  { name: 'stops at 60%', of: 'script', apply: ({ sentences }) => cut(joined(sentences), 0.6) },
  { name: 'fades out at 85%', of: 'script', apply: ({ sentences }) => faded(cut(joined(sentences), 0.85)) },
  {
    name: 'lacks a sentence',
    of: 'script',
    apply: ({ sentences }) => (sentences.length > 2 ? joined(sentences.toSpliced(1, 1)) : undefined),
  },
  {
    name: 'repeats a sentence',
    of: 'script',
    apply: ({ sentences }) => joined([...sentences.slice(0, 2), ...sentences.slice(1)]),
  },
  { name: 'ends in static', of: 'script', apply: ({ sentences }) => joined([...sentences, noise(1.5)]) },
  { name: 'is only noise', of: 'script', apply: ({ sentences }) => noise(joined(sentences).length / RATE) },
  {
    name: 'has one wrong digit',
    of: 'script',
    apply: (read) =>
      reworded(read, ({ request: { text }, figures: [figure] }) => {
        if (!figure) return text;
        const other = text
          .slice(figure.start, figure.end)
          .replace(DIGIT, (word) => (word === 'six' ? 'four' : 'six'));
        return text.slice(0, figure.start) + other + text.slice(figure.end);
      }),
  },
  {
    name: 'says the legal text twice',
    of: 'legal',
    apply: ({ sentences }) => joined([...sentences, ...sentences]),
  },
  {
    name: 'has half the legal text',
    of: 'legal',
    apply: ({ sentences }) => faded(cut(joined(sentences), 0.5)),
  },
  {
    name: 'lacks two words of the legal text',
    of: 'legal',
    apply: (read) => reworded(read, ({ request }) => request.text.replace(/^(\S+ )\S+ \S+ (?=\S+ \S)/, '$1')),
  },
];

/** With the first line that `reword` changes said anew. */
async function reworded(
  { lines, sentences, say }: Material,
  reword: (line: Line) => string,
): Promise<Float32Array | undefined> {
  const at = lines.findIndex((line) => reword(line) !== line.request.text);
  const line = lines[at];
  return line && joined(sentences.with(at, await say(line, reword(line))));
}

function joined(parts: readonly Float32Array[]): Float32Array {
  return Float32Array.from(parts.flatMap((part) => [...part]));
}

function cut(samples: Float32Array, share: number): Float32Array {
  return samples.slice(0, Math.round(samples.length * share));
}

/** With silence after it, so that the sound alone does not give the cut away. */
function faded(samples: Float32Array): Float32Array {
  const gainAt = (index: number): number => Math.min(1, (samples.length - index) / (0.1 * RATE));
  return joined([samples.map((sample, index) => sample * gainAt(index)), new Float32Array(0.3 * RATE)]);
}

function noise(seconds: number): Float32Array {
  let state = Math.round(seconds * RATE);
  return Float32Array.from({ length: state }, () => {
    state = (state * 48_271) % 2_147_483_647;
    return 0.3 * (state / 2_147_483_647 - 0.5);
  });
}
