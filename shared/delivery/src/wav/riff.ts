import { ascii, uint32, zeros } from './fields.ts';

export interface Chunk {
  id: string;
  /** A view of the file's own bytes. */
  body: Buffer;
}

const FILE_HEADER_BYTES = 12;
const CHUNK_HEADER_BYTES = 8;

export function readChunks(wav: Buffer): Chunk[] {
  if (wav.toString('latin1', 0, 4) !== 'RIFF' || wav.toString('latin1', 8, 12) !== 'WAVE')
    throw new Error('This is not a WAV file. Give the master, ad.wav.');
  const chunks: Chunk[] = [];
  for (let at = FILE_HEADER_BYTES; at + CHUNK_HEADER_BYTES <= wav.length; ) {
    const start = at + CHUNK_HEADER_BYTES;
    const size = wav.readUInt32LE(at + 4);
    if (start + size > wav.length) throw new Error('The WAV file is cut short. Make the ad again.');
    chunks.push({ id: wav.toString('latin1', at, at + 4), body: wav.subarray(start, start + size) });
    at = start + size + (size % 2);
  }
  return chunks;
}

export function writeChunks(chunks: readonly Chunk[]): Buffer {
  const content = [
    ascii(4, 'WAVE'),
    ...chunks.flatMap(({ id, body }) => [
      Buffer.from(id, 'latin1'),
      uint32(body.length),
      body,
      zeros(body.length % 2),
    ]),
  ];
  const size = content.reduce((sum, { length }) => sum + length, 0);
  return Buffer.concat([ascii(4, 'RIFF'), uint32(size), ...content]);
}
