import { parseConfig } from '@backline/config';
import { expect, it } from 'vitest';
import { cardsFor } from './filming.ts';

it.each([
  ['offline', ['lyrics', 'scenery']],
  ['fal', ['none', 'none']],
  ['fal,offline', ['lyrics', 'lyrics']],
])('with %s, never lets burnt captions change a paid order', (BACKLINE_PICTURE, cards) => {
  const config = parseConfig({ BACKLINE_PICTURE, FAL_KEY: 'fal-test-key-0123456789' });
  expect([false, true].map((burnCaptions) => cardsFor(config, { burnCaptions }))).toEqual(cards);
});
