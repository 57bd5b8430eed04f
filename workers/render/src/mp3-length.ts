import { readFile, writeFile } from 'node:fs/promises';
import { firstMp3Frame } from '@backline/media';

const FRAME_SAMPLES = 1152;
/** In the first frame of a stereo MPEG-1 file, which holds the Xing and LAME tags. */
const OFFSET = { frames: 44, delayAndPadding: 177, checksum: 190 };

/**
 * Makes an MP3's header give its exact length. FFmpeg writes too little padding there when the sound ends just after the
 * start of a frame, as 25 s at 44.1 kHz does, and the file then decodes a few samples long.
 */
export async function setMp3Length(path: string, samples: number): Promise<void> {
  const file = await readFile(path);
  const frame = file.subarray(firstMp3Frame(file));
  const written = frame.readUIntBE(OFFSET.delayAndPadding, 3);
  const delay = written >> 12;
  const exact = (delay << 12) | (frame.readUInt32BE(OFFSET.frames) * FRAME_SAMPLES - delay - samples);
  if (exact === written) return;
  frame.writeUIntBE(exact, OFFSET.delayAndPadding, 3);
  frame.writeUInt16BE(crc16(frame.subarray(0, OFFSET.checksum)), OFFSET.checksum);
  await writeFile(path, file);
}

function crc16(bytes: Uint8Array): number {
  let crc = 0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ (crc & 1 ? 0xa001 : 0);
  }
  return crc;
}
