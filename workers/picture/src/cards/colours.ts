import type { Place, Scene } from './read-scene.ts';

/** Each role keeps to a range of lightness, so that no palette gives a black frame or drowns the type. */
export interface Colours {
  ink: string;
  deep: string;
  mid: string;
  /** The hues of the horizon and of lamps, which a card may swap. */
  warm: string;
  accent: string;
  light: string;
}

const PALETTES = {
  neon: ['#170b3b', '#5a1e8c', '#ff2e88', '#2de2e6', '#ffd98a'],
  ocean: ['#061c3a', '#0f5580', '#2fb5c4', '#ff9d7a', '#fdf0c8'],
  ember: ['#2a1030', '#8a2c47', '#f2703c', '#ffb347', '#ffe9b0'],
  moss: ['#08262b', '#1b5e57', '#6fbf8b', '#e9c46a', '#f6f2c9'],
  frost: ['#101c3f', '#34508f', '#86a8e7', '#f0a6ca', '#eef4ff'],
};
type PaletteName = keyof typeof PALETTES;

const COLOUR_WORDS: [RegExp, PaletteName][] = [
  [/\b(neon|synthwave|pink|purple|violet|magenta)\b/i, 'neon'],
  [/\b(red|orange|amber|gold|golden|fire|autumn|warm)\b/i, 'ember'],
  [/\b(green|emerald|spring)\b/i, 'moss'],
  [/\b(blue|teal|turquoise)\b/i, 'ocean'],
  [/\b(snow|winter|ice|cold|silver)\b/i, 'frost'],
];
const OF_PLACE: Partial<Record<Place, PaletteName>> = {
  sea: 'ocean',
  lake: 'ocean',
  desert: 'ember',
  room: 'ember',
  forest: 'moss',
  fields: 'moss',
  mountains: 'frost',
  railway: 'frost',
};

export function coloursOf(given: string[] | undefined, prompt: string, { places, sky }: Scene): Colours {
  const named = COLOUR_WORDS.find(([words]) => words.test(prompt))?.[1];
  const fitting = sky === 'sunset' ? 'ember' : places[0] && OF_PLACE[places[0]];
  const palette = given?.length ? given : PALETTES[named ?? fitting ?? 'neon'];
  const at = (share: number): string => palette[Math.round(share * (palette.length - 1))] ?? '#808080';
  return {
    ink: within(at(0), 0.05, 0.07),
    deep: within(mix(at(0), at(0.25), 0.2), 0.12, 0.17),
    mid: within(at(0.25), 0.23, 0.32),
    warm: within(at(0.5), 0.46, 0.64),
    accent: within(at(0.75), 0.56, 0.76),
    light: within(at(1), 0.85, 0.95),
  };
}

export function mix(from: string, to: string, share: number): string {
  const target = channels(to);
  return hex(channels(from).map((value, index) => value + ((target[index] ?? 0) - value) * share));
}

/** Brings a colour's luma into a range, keeping as much of its hue as it can. */
function within(colour: string, least: number, most: number): string {
  const luma = lumaOf(colour);
  if (luma > most) return mix(colour, '#000000', 1 - most / luma);
  if (luma >= least) return colour;
  const gain = Math.min(least / Math.max(luma, 0.001), 255 / Math.max(1, ...channels(colour)), 2.5);
  const lifted = hex(channels(colour).map((value) => value * gain));
  return mix(lifted, '#ffffff', Math.max(0, (least - lumaOf(lifted)) / (1 - lumaOf(lifted))));
}

function lumaOf(colour: string): number {
  const [red = 0, green = 0, blue = 0] = channels(colour);
  return (0.299 * red + 0.587 * green + 0.114 * blue) / 255;
}

function channels(colour: string): number[] {
  return [1, 3, 5].map((start) => Number.parseInt(colour.slice(start, start + 2), 16));
}

function hex(values: number[]): string {
  return `#${values.map((value) => Math.round(value).toString(16).padStart(2, '0')).join('')}`;
}
