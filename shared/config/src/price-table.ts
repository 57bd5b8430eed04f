import { z } from 'zod';
import { readJsonSetting } from './json-setting.ts';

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
