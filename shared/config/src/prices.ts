import { z } from 'zod';
import { readJsonSetting } from './json-setting.ts';
import type { ClipSettings, MusicSettings, PictureSettings } from './paid-providers.ts';
import type { SpeechSettings, TextSettings } from './providers.ts';

/** In US dollars. They are rough; an operator's file overrides any of them. */
export const DEFAULT_PRICES = {
  'openai.text': 0.01,
  'gemini.text': 0.005,
  'elevenlabs.thousandCharacters': 0.1,
  'gemini.thousandCharacters': 0.02,
  'openai.thousandCharacters': 0.015,
  'suno.song': 0.06,
  'elevenlabs.songMinute': 0.5,
  'ace-step.song': 0,
  'fal.image': 0.05,
  'openai.image': 0.06,
  'fal.clipSecond': 0.09,
  'piapi.clipSecond': 0.052,
};

const price = z.number('must be a number, such as 0.05').min(0, 'cannot be negative').optional();
const priceFile = z.strictObject(
  Object.fromEntries(Object.keys(DEFAULT_PRICES).map((name) => [name, price])),
);

export type PriceTable = (
  name: keyof typeof DEFAULT_PRICES,
  access: { apiKey: string | undefined },
) => number;

export interface Priced {
  /** In dollars, for the unit that the provider bills by. */
  price: number;
}

/** A server that wants no key is the operator's own, and free unless the file prices it. */
export function readPrices(path: string | undefined): PriceTable {
  const given = readJsonSetting('BACKLINE_PRICES', path, priceFile);
  return (name, { apiKey }) => given[name] ?? (apiKey ? DEFAULT_PRICES[name] : 0);
}

export function textPrice(provider: TextSettings): number {
  return 'price' in provider ? provider.price : 0;
}

export function speechPrice(provider: SpeechSettings, characters: number): number {
  return 'price' in provider ? (provider.price * characters) / 1000 : 0;
}

export function musicPrice(provider: MusicSettings, seconds: number): number {
  if (provider.name === 'offline') return 0;
  return provider.name === 'elevenlabs' ? (provider.price * seconds) / 60 : provider.price;
}

export function imagePrice(provider: PictureSettings): number {
  return 'price' in provider ? provider.price : 0;
}

/** The shortest clip on offer that covers these seconds, or else the longest. */
export function clipLengthFor({ clipLengths }: { clipLengths: number[] }, seconds: number): number {
  return clipLengths.find((length) => length >= seconds - 1e-6) ?? Math.max(...clipLengths);
}

export function clipPrice(provider: ClipSettings, seconds: number): number {
  return provider.name === 'offline' ? 0 : provider.clipSecondPrice * clipLengthFor(provider, seconds);
}

/** Of the providers in use, and not of their fallbacks. */
export interface Prices {
  text: number;
  speech(characters: number): number;
  music(seconds: number): number;
  image: number;
  clip(seconds: number): number;
}

export function pricesOf(
  text: TextSettings,
  speech: SpeechSettings,
  music: MusicSettings,
  picture: PictureSettings,
  clip: ClipSettings,
): Prices {
  return {
    text: textPrice(text),
    speech: (characters) => speechPrice(speech, characters),
    music: (seconds) => musicPrice(music, seconds),
    image: imagePrice(picture),
    clip: (seconds) => clipPrice(clip, seconds),
  };
}
