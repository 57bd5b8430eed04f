// Test clips, and readers of finished videos. Nothing here is shared with the product.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import packaged from '@ffmpeg-installer/ffmpeg';
import { temporaryFolder } from './cleanup.ts';

const COLOURS = {
  red: [200, 40, 40],
  green: [40, 180, 60],
  blue: [40, 60, 200],
  yellow: [220, 200, 40],
  white: [255, 255, 255],
  black: [0, 0, 0],
};

const hex = (name) => (COLOURS[name] ? `0x${Buffer.from(COLOURS[name]).toString('hex')}` : name);
export const plain = (colour, seconds, size = '64x36', rate = 24) =>
  `color=${hex(colour)}:${size}:${rate}:d=${seconds}`;
export const box = (colour, place) => `drawbox=${place}:c=${hex(colour)}:t=fill`;

function ffmpeg(args, cwd) {
  return execFileSync(packaged.path, ['-v', 'error', ...args], { cwd, stdio: 'pipe', maxBuffer: 2 ** 28 });
}

/** A clip of a filter graph's output. */
export function film(graph, args = [], extension = 'mp4') {
  const folder = temporaryFolder();
  ffmpeg(['-f', 'lavfi', '-i', graph, ...args, `clip.${extension}`], folder);
  return readFileSync(join(folder, `clip.${extension}`));
}

export function decode(bytes, args) {
  const folder = temporaryFolder();
  writeFileSync(join(folder, 'in'), bytes);
  return ffmpeg(['-i', 'in', '-vsync', '0', ...args, '-'], folder);
}

/** The colour at a point of every frame, given as shares of the width and height. */
export function coloursAt(bytes, x = 0.5, y = 0.5) {
  const filters = `crop=2:2:iw*${x}:ih*${y},scale=flags=accurate_rnd+full_chroma_int`;
  const raw = decode(bytes, ['-vf', filters, '-pix_fmt', 'rgb24', '-f', 'rawvideo']);
  return Array.from({ length: raw.length / 12 }, (_, i) => [...raw.subarray(12 * i, 12 * i + 3)]);
}

/** Tight enough to tell when BT.601 has been taken for BT.709. */
export const nameOf = (rgb) =>
  Object.keys(COLOURS).find((name) => COLOURS[name].every((level, i) => Math.abs(level - rgb[i]) <= 7)) ??
  String(rgb);

/** Each stretch of one colour, as its name and first frame. */
export function stretches(bytes, x, y) {
  const names = coloursAt(bytes, x, y).map(nameOf);
  return names.flatMap((name, frame) => (name === names[frame - 1] ? [] : [[name, frame]]));
}

/** The bounds of the white pixels in a frame, or undefined if it has none. */
export function inkIn(bytes, frame, width) {
  const raw = decode(bytes, ['-vf', `select=eq(n\\,${frame})`, '-pix_fmt', 'gray', '-f', 'rawvideo']);
  const [top, bottom] = [raw.findIndex((level) => level > 200), raw.findLastIndex((level) => level > 200)];
  if (top < 0) return undefined;
  let [left, right] = [width, 0];
  for (let i = top; i <= bottom; i++) {
    if (raw[i] > 200) [left, right] = [Math.min(left, i % width), Math.max(right, i % width)];
  }
  const rows = { top: Math.floor(top / width), bottom: Math.floor(bottom / width) };
  return { left, right, ...rows, width: right - left, height: rows.bottom - rows.top };
}

export function boxesIn(bytes) {
  const boxes = [];
  for (let at = 0; at < bytes.length; at += bytes.readUInt32BE(at)) {
    const body = bytes.subarray(at + 8, at + bytes.readUInt32BE(at));
    boxes.push({ type: bytes.toString('latin1', at + 4, at + 8), body });
  }
  return boxes;
}

/** The seconds that an MP4 states for each of its tracks. */
export function statedSeconds(bytes) {
  const inside = (parent, wanted) =>
    boxesIn(parent).flatMap(({ type, body }) => (type === wanted ? [body] : []));
  const [movie] = inside(bytes, 'moov');
  const timescale = inside(movie, 'mvhd')[0].readUInt32BE(12);
  return inside(movie, 'trak').map((track) => inside(track, 'tkhd')[0].readUInt32BE(20) / timescale);
}
