// What FFmpeg passes over in silence: a second file behind the first, and a file that lacks its end.

/** A file that was written as a stream declares nothing, or a gigabyte or more. */
const LARGEST_REAL_SIZE = 500e6;
/** Writers differ on whether a size counts the headers. */
const SLACK_BYTES = 64;
export const MAX_JOINED_FILES = 100;

/** As numbers, since a file may hold millions of chunks and a string for each is slow. */
const [RIFF, WAVE, DATA] = [0x52494646, 0x57415645, 0x64617461];

/**
 * Some speech servers send a WAV file for each sentence, back to back. Any other file comes back alone.
 * Those past `MAX_JOINED_FILES` stay in one piece.
 */
export function splitWavs(bytes: Uint8Array): Buffer[] {
  const all = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (!isWavAt(all, 0)) return [all];
  const starts = [];
  for (let at = 0; at < all.length && starts.length <= MAX_JOINED_FILES; at++)
    if (all[at] === RIFF >> 24 && isWavAt(all, at)) starts.push(at);
  return starts.map((start, index, list) => all.subarray(start, list[index + 1]));
}

/** Whether a WAV or MP3 file is shorter than its header says. */
export function isTruncated(bytes: Uint8Array): boolean {
  return splitWavs(bytes).some((file) =>
    (isWavAt(file, 0) ? wavSizes(file) : mp3Sizes(file)).some(
      (size) => size > file.length + SLACK_BYTES && size < LARGEST_REAL_SIZE,
    ),
  );
}

function isWavAt(bytes: Buffer, at: number): boolean {
  return at + 12 <= bytes.length && bytes.readUInt32BE(at) === RIFF && bytes.readUInt32BE(at + 8) === WAVE;
}

/** By the whole file's header, and by that of its samples. */
function wavSizes(file: Buffer): number[] {
  let chunk = 12;
  while (chunk + 8 <= file.length && file.readUInt32BE(chunk) !== DATA)
    chunk += 8 + Math.ceil(file.readUInt32LE(chunk + 4) / 2) * 2;
  return [file.readUInt32LE(4), chunk + 8 <= file.length ? chunk + file.readUInt32LE(chunk + 4) : 0];
}

/** Where an MP3's frames start, which is after its ID3 tag if it has one. */
export function firstMp3Frame(file: Buffer): number {
  const hasId3 = file.toString('latin1', 0, 3) === 'ID3';
  return hasId3 ? 10 + file.subarray(6, 10).reduce((size, byte) => size * 128 + byte, 0) : 0;
}

/** By the Xing header, which an encoder puts in the first frame: its name, flags, frames and bytes. */
function mp3Sizes(file: Buffer): number[] {
  const start = firstMp3Frame(file);
  const at = start + file.toString('latin1', start, start + 44).search(/Xing|Info/);
  if (file[start] !== 0xff || at < start || at + 16 > file.length) return [];
  return (file.readUInt32BE(at + 4) & 3) === 3 ? [file.readUInt32BE(at + 12)] : [];
}
