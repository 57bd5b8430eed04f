import { type AdInput, cutCost, lengthsOf } from '@backline/brief';
import type { Prices } from '@backline/contracts';
import type { AdTask } from './brief.ts';

/** In dollars. Retakes and shorter scripts are left out, since most ads need none. */
export function estimateAd(input: AdInput, prices: Prices, { flyer, read, music }: AdTask['files']): number {
  const reading = [input.brief, flyer].filter(Boolean).length * prices.text;
  const writing = input.verbatim || read ? 0 : prices.text;
  function costOfCut(seconds: number): number {
    if (input.draft) return writing;
    const voice = read ? 0 : cutCost({ ...prices, text: writing }, seconds);
    return voice + (music || input.music === 'none' ? 0 : prices.music(seconds));
  }
  return lengthsOf(input).reduce((sum, seconds) => sum + costOfCut(seconds), reading);
}
