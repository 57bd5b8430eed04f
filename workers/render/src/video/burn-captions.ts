import { copyFile, mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { installedFile } from '@backline/config';
import { FRAME_RATE, type TimedLine } from '@backline/contracts';
import { type Frame, layOut, marginsOf } from './caption-layout.ts';
import type { RenderContext } from './render-context.ts';
import { frameAt, type Slot } from './timeline.ts';

const FONTS = 'fonts';
/** A search for a glyph that no choice of font follows. Older versions do not say outright that it failed. */
const NO_FONT = /^\[Parsed_ass.*\] Glyph 0x([\dA-F]+) not found.*\r?\n(?!.*fontselect: \(.* -> )/gm;
const MAX_NAMED = 8;

/** Copied, so that no path of the installation has to be escaped for a filter graph. */
export async function installFont(folder: string): Promise<void> {
  const font = installedFile('dist/assets/fonts/Inter_600SemiBold.ttf');
  await mkdir(join(folder, FONTS));
  await copyFile(font, join(folder, FONTS, 'inter.ttf'));
}

/** Writes a scene's captions to a file, and returns the filters that draw it: none if it has no captions. */
export async function burnFilters(render: RenderContext, slot: Slot, cues: TimedLine[]): Promise<string[]> {
  const events = showingsIn(slot, cues).flatMap((showing) => eventsOf(showing, render));
  if (events.length === 0) return [];
  const file = `scene-${slot.number}.ass`;
  await writeFile(join(render.folder, file), [...header(render), ...events, ''].join('\n'));
  return [`ass=${file}:fontsdir=${FONTS}`];
}

/** The characters for which libass, in FFmpeg's log, says that neither Inter nor the system has a glyph. */
export function missingCharacters(log: string): string[] {
  const codes = new Set(Array.from(log.matchAll(NO_FONT), ([, hex = '']) => Number.parseInt(hex, 16)));
  return [...codes]
    .map((code) => String.fromCodePoint(code))
    .filter((character) => !/\p{DI}/u.test(character));
}

export function fontWarnings(missing: string[]): string[] {
  const characters = [...new Set(missing)];
  if (characters.length === 0) return [];
  const named = characters.slice(0, MAX_NAMED).join(' ') + (characters.length > MAX_NAMED ? ' …' : '');
  return [
    `No font on this machine has ${named}, so the burnt captions show boxes for them; captions.vtt is complete. Install a font for that script, such as Noto Sans.`,
  ];
}

/** What shows between which frames of a scene. Captions that overlap are set as one. */
function showingsIn({ first, frames }: Slot, cues: TimedLine[]): TimedLine[] {
  const within = (seconds: number): number => Math.min(frames, Math.max(0, frameAt(seconds) - first));
  const own = cues
    .map(({ start, end, text }) => ({ start: within(start), end: within(end), text }))
    .filter(({ start, end }) => end > start);
  const edges = [...new Set(own.flatMap(({ start, end }) => [start, end]))].sort((a, b) => a - b);
  return edges.flatMap((start, index) => {
    const texts = own.filter((cue) => cue.start <= start && start < cue.end).map(({ text }) => text);
    return texts.length > 0 ? [{ start, end: edges[index + 1] ?? frames, text: texts.join('\n') }] : [];
  });
}

function header(frame: Frame): string[] {
  const { side, bottom } = marginsOf(frame);
  return [
    '[Script Info]',
    'ScriptType: v4.00+',
    `PlayResX: ${frame.width}`,
    `PlayResY: ${frame.height}`,
    'WrapStyle: 2',
    'ScaledBorderAndShadow: yes',
    'Kerning: yes',
    '[V4+ Styles]',
    'Format: Name, Fontname, Fontsize, PrimaryColour, OutlineColour, BorderStyle, Outline, Alignment, MarginL, MarginR, MarginV, ScaleX, ScaleY, Encoding',
    // Encoding -1 has libass find each line's direction, for Arabic and Hebrew.
    `Style: Default,Inter SemiBold,48,&H00FFFFFF,&H00000000,1,0,2,${side},${side},${bottom},100,100,-1`,
    '[Events]',
    'Format: Layer, Start, End, Style, Text',
  ];
}

/** White letters with a fine edge, over a soft shadow that keeps them legible on a bright picture. */
function eventsOf({ start, end, text }: TimedLine, frame: Frame): string[] {
  const { size, lines } = layOut(text, frame);
  const body = lines.map(escaped).join('\\N');
  const looks = [
    `\\bord${size / 12}\\blur${size / 8}\\1c&H000000&\\alpha&H70&`,
    `\\bord${size / 32}\\3a&H50&`,
  ];
  return looks.map(
    (look, layer) => `Dialogue: ${layer},${stamp(start)},${stamp(end)},Default,{\\fs${size}${look}}${body}`,
  );
}

/** ASS has no escape for a backslash, but a zero-width space parts it from the letter that would make a code. */
function escaped(text: string): string {
  return text.replace(/\\/g, '\\\u200b').replace(/[{}]/g, '\\$&');
}

/** Half a frame early, so that rounding to hundredths cannot move it to another frame. */
function stamp(frame: number): string {
  return new Date(Math.max(0, ((frame - 0.5) * 1000) / FRAME_RATE)).toISOString().slice(12, 22);
}
