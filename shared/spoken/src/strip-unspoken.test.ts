import { expect, it } from 'vitest';
import { stripUnspoken } from './index.ts';

it.each([
  ['_Big_ **bold** sale', 'Big bold sale'],
  ['One\n---\nTwo', 'One\n\nTwo'],
  ['[SFX: door] Hello (music swells) there *laughs*', 'Hello there'],
  ['SFX: Door slams\n**VO (warmly):** Hello', 'Hello'],
  ['<p class="x">Caf&eacute; &amp; <b>bar</b>&#33;</p>', 'Café & bar!'],
  ['Hot 🔥👨‍👩‍👧 deals 🇺🇸.', 'Hot deals.'],
  ['[Order now](https://shop.example)', 'Order now'],
  ['Acme® for $5*', 'Acme for $5'],
])('strips %j', (text, kept) => {
  expect(stripUnspoken(text)).toBe(kept);
});

it.each([
  '(while supplies last)',
  '[excludes Alaska]',
  '(live music on Fridays)',
  '(pause anytime)',
  '(music up to 50% off)',
  'Music: live every Friday',
  'ages <12 or >65',
  '<see dealer>',
  'joe_b@shop.example',
])('keeps %j', (text) => {
  expect(stripUnspoken(text)).toBe(text);
});
