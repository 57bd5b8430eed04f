/** One array of samples for each channel, with full scale at 1. */
export type Channels = readonly Float32Array[];

export interface Audio {
  channels: Channels;
  sampleRate: number;
}

const HEADER_BYTES = 44;
const FULL_SCALE = 32_768;

/** Puts a header on 16-bit little-endian samples. */
export function wrapPcm(pcm: Uint8Array, sampleRate: number, channelCount: number): Buffer {
  const header = Buffer.alloc(HEADER_BYTES);
  header.write('RIFF', 0);
  header.writeUInt32LE(HEADER_BYTES - 8 + pcm.length, 4);
  header.write('WAVE', 8);
  header.write('fmt ', 12);
  header.writeUInt32LE(16, 16); // size of this chunk
  header.writeUInt16LE(1, 20); // integer PCM
  header.writeUInt16LE(channelCount, 22);
  header.writeUInt32LE(sampleRate, 24);
  header.writeUInt32LE(sampleRate * channelCount * 2, 28); // bytes a second
  header.writeUInt16LE(channelCount * 2, 32); // bytes a frame
  header.writeUInt16LE(16, 34); // bits a sample
  header.write('data', 36);
  header.writeUInt32LE(pcm.length, 40);
  return Buffer.concat([header, pcm]);
}

/** A 16-bit WAV file. */
export function encodeWav({ channels, sampleRate }: Audio): Buffer {
  const count = channels.length;
  const pcm = new Int16Array((channels[0]?.length ?? 0) * count);
  channels.forEach((samples, channel) => {
    for (let i = 0; i < samples.length; i++) {
      const value = Math.round((samples[i] ?? 0) * FULL_SCALE);
      pcm[i * count + channel] = Math.max(-FULL_SCALE, Math.min(FULL_SCALE - 1, value));
    }
  });
  return wrapPcm(new Uint8Array(pcm.buffer), sampleRate, count);
}

/** Reads back what `encodeWav` wrote. Anyone else's file goes through FFmpeg. */
export function decodeOwnWav(file: Buffer): Audio {
  const count = file.readUInt16LE(22);
  const pcm = new Int16Array(aligned(file.subarray(HEADER_BYTES)));
  return { sampleRate: file.readUInt32LE(24), channels: deinterleave(pcm, count, 1 / FULL_SCALE) };
}

/** Splits FFmpeg's `f32le` output into channels. */
export function decodeFloats(raw: Uint8Array, channelCount: number): Float32Array[] {
  return deinterleave(new Float32Array(aligned(raw)), channelCount, 1);
}

function deinterleave(frames: Int16Array | Float32Array, count: number, scale: number): Float32Array[] {
  return Array.from({ length: count }, (_, channel) => {
    const samples = new Float32Array(Math.floor(frames.length / count));
    for (let i = 0; i < samples.length; i++) samples[i] = (frames[i * count + channel] ?? 0) * scale;
    return samples;
  });
}

/** A typed array needs an aligned start, which a slice of a Buffer may not have. */
function aligned(bytes: Uint8Array): ArrayBuffer {
  return new Uint8Array(bytes).buffer;
}
