import { bext, type Loudness } from './bext.ts';
import { AIR_WINDOW_OFFSET, type AirDates, airWindow, cart } from './cart.ts';
import { type Chunk, readChunks, writeChunks } from './riff.ts';

/** What a playout system is told about a 16-bit stereo master. */
export interface MasterLabel extends AirDates {
  title: string;
  client: string;
  producer: { name: string; version: string };
  madeAt: Date;
  measured: Loudness & { samples: number; sampleRate: number };
  /** When the first word comes, in seconds. */
  voiceStart: number;
}

/** The same samples, with `bext` and `cart` ahead of them, where a reader that cannot seek finds them. */
export function withPlayoutChunks(wav: Buffer, label: MasterLabel): Buffer {
  const { title, client, producer, madeAt, measured, voiceStart } = label;
  const timers = [
    { usage: 'AUDs', value: 0 },
    { usage: 'AUDe', value: measured.samples },
    { usage: 'INTs', value: 0 },
    { usage: 'INTe', value: Math.round(voiceStart * measured.sampleRate) },
  ];
  const broadcast = bext({
    description: `${title} - ${client}`,
    originator: producer.name,
    madeAt,
    loudness: measured,
    codingHistory: `A=PCM,F=${measured.sampleRate},W=16,M=stereo,T=${producer.name} ${producer.version}`,
  });
  const chunks = readChunks(wav);
  return writeChunks([
    find(chunks, 'fmt '),
    { id: 'bext', body: broadcast },
    { id: 'cart', body: cart({ ...label, timers }) },
    find(chunks, 'data'),
  ]);
}

/** A copy of a master with both of its `cart` dates replaced. No other byte changes. */
export function withAirDates(wav: Buffer, dates: AirDates): Buffer {
  const copy = Buffer.from(wav);
  find(readChunks(copy), 'cart').body.set(airWindow(dates), AIR_WINDOW_OFFSET);
  return copy;
}

function find(chunks: readonly Chunk[], id: string): Chunk {
  const chunk = chunks.find((candidate) => candidate.id === id);
  if (!chunk) throw new Error(`The WAV file has no ${id.trim()} chunk. Make the ad again.`);
  return chunk;
}
