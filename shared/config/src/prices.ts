import { z } from 'zod';
import { readJsonSetting } from './json-setting.ts';

const price = (fallback: number): z.ZodDefault<z.ZodNumber> =>
  z.number('must be a number, such as 0.05').min(0, 'cannot be negative').default(fallback);

/** In US dollars. The defaults are rough; an operator's file overrides any of them. */
const priceTable = z.strictObject({
  'openai.text': price(0.01),
  'suno.song': price(0.06),
  'elevenlabs.songMinute': price(0.5),
  'fal.image': price(0.05),
  'openai.image': price(0.06),
  'fal.clipSecond': price(0.09),
});

export type Prices = z.output<typeof priceTable>;

export function readPrices(path: string | undefined): Prices {
  return readJsonSetting('BACKLINE_PRICES', path, priceTable);
}
