import type { ClipSettings, MusicSettings, PictureSettings } from './paid-providers.ts';
import type { SpeechSettings, TextSettings } from './providers.ts';

function textPrice(provider: TextSettings): number {
  return 'price' in provider ? provider.price : 0;
}

export function speechPrice(provider: SpeechSettings, characters: number): number {
  return 'price' in provider ? (provider.price * characters) / 1000 : 0;
}

export function musicPrice(provider: MusicSettings, seconds: number): number {
  if (provider.name === 'offline') return 0;
  return provider.name === 'elevenlabs' ? (provider.price * seconds) / 60 : provider.price;
}

function imagePrice(provider: PictureSettings): number {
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
