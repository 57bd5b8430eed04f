/** One array of samples for each channel, with full scale at 1. */
export type Channels = readonly Float32Array[];

export interface Audio {
  channels: Channels;
  sampleRate: number;
}

const HEADER_BYTES = 44;
const FULL_SCALE = 32_768;

/** A 16-bit WAV file, with room for samples that are still to be written. */
function emptyWav(dataBytes: number, sampleRate: number, channelCount: number): Buffer {
  const file = Buffer.alloc(HEADER_BYTES + dataBytes);
  file.write('RIFF', 0);
  file.writeUInt32LE(file.length - 8, 4);
  file.write('WAVE', 8);
  file.write('fmt ', 12);
  file.writeUInt32LE(16, 16); // size of this chunk
  file.writeUInt16LE(1, 20); // integer PCM
  file.writeUInt16LE(channelCount, 22);
  file.writeUInt32LE(sampleRate, 24);
  file.writeUInt32LE(sampleRate * channelCount * 2, 28); // bytes a second
  file.writeUInt16LE(channelCount * 2, 32); // bytes a frame
  file.writeUInt16LE(16, 34); // bits a sample
  file.write('data', 36);
  file.writeUInt32LE(dataBytes, 40);
  return file;
}

/** Puts a header on 16-bit little-endian samples. */
export function wrapPcm(pcm: Uint8Array, sampleRate: number, channelCount: number): Buffer {
  const file = emptyWav(pcm.length, sampleRate, channelCount);
  file.set(pcm, HEADER_BYTES);
  return file;
}

export function encodeWav({ channels, sampleRate }: Audio, gain = 1): Buffer {
  const file = emptyWav((channels[0]?.length ?? 0) * channels.length * 2, sampleRate, channels.length);
  const frames = viewAs(Int16Array, file.subarray(HEADER_BYTES));
  for (const [channel, samples] of channels.entries()) {
    quantise(samples, gain * FULL_SCALE, frames.subarray(channel), channels.length);
  }
  return file;
}

/** Reads back what `encodeWav` wrote. Anyone else's file goes through FFmpeg. */
export function decodeOwnWav(file: Buffer): Audio {
  const frames = viewAs(Int16Array, file.subarray(HEADER_BYTES));
  return {
    sampleRate: file.readUInt32LE(24),
    channels: split(frames, file.readUInt16LE(22), 1 / FULL_SCALE),
  };
}

/** Splits FFmpeg's `f32le` output into channels. */
export function decodeFloats(raw: Uint8Array, channelCount: number): Float32Array[] {
  const frames = viewAs(Float32Array, raw);
  return channelCount === 1 ? [frames] : split(frames, channelCount, 1);
}

interface ViewType<View> {
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): View;
  BYTES_PER_ELEMENT: number;
}

/** The bytes as numbers. They are copied only if their start is not aligned, as a Buffer's may not be. */
export function viewAs<View>(Type: ViewType<View>, bytes: Uint8Array): View {
  const { buffer, byteOffset } =
    bytes.byteOffset % Type.BYTES_PER_ELEMENT === 0 ? bytes : new Uint8Array(bytes);
  return new Type(buffer, byteOffset, Math.floor(bytes.length / Type.BYTES_PER_ELEMENT));
}

function quantise(samples: Float32Array, scale: number, frames: Int16Array, stride: number): void {
  for (let i = 0; i < samples.length; i++) {
    // Rounded by truncating a positive number, which is several times faster than Math.round.
    const shifted = ((samples[i] ?? 0) * scale + FULL_SCALE + 0.5) | 0;
    frames[i * stride] = Math.max(0, Math.min(2 * FULL_SCALE - 1, shifted)) - FULL_SCALE;
  }
}

function split(frames: Int16Array | Float32Array, count: number, scale: number): Float32Array[] {
  const channels: Float32Array[] = [];
  for (let channel = 0; channel < count; channel++) {
    const samples = new Float32Array(Math.floor(frames.length / count));
    for (let i = 0; i < samples.length; i++) samples[i] = (frames[i * count + channel] ?? 0) * scale;
    channels.push(samples);
  }
  return channels;
}
