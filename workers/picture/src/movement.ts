import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { FRAME_RATE, FRAME_SIZES, type StepContext, TaskError } from '@backline/contracts';
import type { Ffmpeg } from '@backline/media';
import { guardedInput, type Image, type Size } from './inspect.ts';
import type { ClipOrder, MadeClip } from './providers/picture-provider.ts';

// zoompan shakes because it rounds its window to whole pixels. Here the picture is stretched to a square
// in which the window moves by exactly one pixel a step, so nothing is rounded. Steps are under a pixel of
// the frame apart, and the frames between them are blends, which also costs less than scaling each.
const SQUARE = 1440;
const STEPS_PER_SECOND = 9;
/** Crops a thirtieth from each edge, well outside a card's margins. */
const MOST_STEPS = 48;
/** The blender needs a step beyond the last frame. */
const SPARE_STEPS = 3;
/** An image whose shape differs from the frame's by more than this is shown whole instead of cropped. */
const MOST_MISMATCH = 1.2;
const MAX_SECONDS = 600;

const CAMERA_WORDS = {
  in: /\b(push\w*|(zoom|doll|mov)\w*[ -]in)\b/i,
  out: /\b(pull\w*|(zoom|doll|mov)\w*[ -](out|back))\b/i,
  left: /\b(pan|track|drift|truck)\w* (to the )?left\b/i,
  right: /\b(pan(s|ning)?|tracking|drift\w*|truck\w* right)\b/i,
  up: /\b(crane|tilt\w* up)\b/i,
  down: /\btilt\w* down\b/i,
};
type Move = keyof typeof CAMERA_WORDS;
const UNASKED_MOVES: Move[] = ['in', 'right', 'out', 'in', 'left', 'out'];

/** Makes a clip of slow movement over a still. */
export async function moveOver(
  ffmpeg: Ffmpeg,
  image: Image,
  { prompt, aspect, seconds, seed }: ClipOrder,
  { scratch, signal, storeFile }: StepContext,
): Promise<MadeClip> {
  if (!(seconds > 0 && seconds <= MAX_SECONDS))
    throw new TaskError(`seconds: a clip cannot last ${seconds} s. Ask for over 0 and up to ${MAX_SECONDS}.`);
  const frame = FRAME_SIZES[aspect];
  // A whole number of frames, given in seconds, may come out a hair above itself.
  const frames = Math.max(1, Math.ceil(seconds * FRAME_RATE - 1e-9));
  const steps = Math.min(MOST_STEPS, Math.ceil(seconds * STEPS_PER_SECOND));
  const graph = [
    fillSquare(image, frame),
    `zoompan=${windowOf(chooseMove(prompt, seed), steps + SPARE_STEPS)}:d=${steps + SPARE_STEPS}` +
      `:s=${frame.width}x${frame.height}:fps=${steps * FRAME_RATE}/${frames}`,
    'format=yuv420p',
    `framerate=fps=${FRAME_RATE}:interp_start=0:interp_end=255:flags=0`,
    'setsar=1',
  ];
  await writeFile(join(scratch, 'still'), image.bytes);
  const args = [
    ...guardedInput(`${image.format}_pipe`, 'still'),
    ...['-filter_complex', graph.join(), '-frames:v', String(frames), '-r', String(FRAME_RATE)],
    ...['-c:v', 'libx264', '-preset', 'ultrafast', '-qp', '16', '-threads', '1'],
    ...['-colorspace', 'bt709', '-color_primaries', 'bt709', '-color_trc', 'bt709'],
    // From 7.1 on, FFmpeg ignores the last two.
    ...['-x264-params', 'colorprim=bt709:transfer=bt709'],
    ...['-movflags', '+faststart', 'clip.mp4'],
  ];
  await ffmpeg.run(args, { signal, folder: scratch });
  const file = await storeFile('clip.mp4', 'video/mp4', { path: join(scratch, 'clip.mp4') });
  return { file, seconds: frames / FRAME_RATE, ...frame };
}

function chooseMove(prompt: string, seed: number): Move {
  const asked = (Object.keys(CAMERA_WORDS) as Move[]).find((move) => CAMERA_WORDS[move].test(prompt));
  return asked ?? UNASKED_MOVES[Math.abs(Math.trunc(seed)) % UNASKED_MOVES.length] ?? 'in';
}

function windowOf(move: Move, steps: number): string {
  const [rising, falling, middle] = ['on', `(${steps}-on)`, String(steps >> 1)];
  const [cut, x, y] = {
    in: [`2*${rising}`, rising, rising],
    out: [`2*${falling}`, falling, falling],
    left: [steps, falling, middle],
    right: [steps, rising, middle],
    up: [steps, middle, falling],
    down: [steps, middle, rising],
  }[move];
  // Half a pixel more, so that truncating the window's size lands on the intended one.
  return `z=${SQUARE}/(${SQUARE}.5-${cut}):x=${x}:y=${y}`;
}

/** Full chroma, or the window could move only by two pixels. */
function fillSquare(image: Size, frame: Size): string {
  const scale = (width: number, height: number): string =>
    `scale=${Math.max(1, Math.round(width))}:${Math.max(1, Math.round(height))}:out_color_matrix=bt709:out_range=tv,format=yuv444p`;
  const wider = image.width / image.height / (frame.width / frame.height);
  if (Math.max(wider, 1 / wider) <= MOST_MISMATCH)
    return `${scale(SQUARE * Math.max(1, wider), SQUARE / Math.min(1, wider))},crop=${SQUARE}:${SQUARE}`;
  const inner = SQUARE - 2 * (MOST_STEPS + SPARE_STEPS);
  return [
    'split[behind][whole]',
    `[behind]${scale(48, 48)},boxblur=6:2,scale=${SQUARE}:${SQUARE}[blur]`,
    `[whole]${scale(inner * Math.min(1, wider), inner / Math.max(1, wider))}[front]`,
    '[blur][front]overlay=(W-w)/2:(H-h)/2:format=yuv444,format=yuv444p',
  ].join(';');
}
