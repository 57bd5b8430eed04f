import type { Prices } from '@backline/contracts';

/** Of speech at an announcer's pace, spaces included. */
const CHARACTERS_PER_SECOND = 16;

/** The dollars that it takes to write a cut and have it read. */
export function cutCost(prices: Prices, seconds: number): number {
  return prices.text + prices.speech(seconds * CHARACTERS_PER_SECOND);
}
