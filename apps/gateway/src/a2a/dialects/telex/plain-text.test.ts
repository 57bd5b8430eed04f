import { expect, it } from 'vitest';
import { plainText } from './plain-text.ts';

it.each(['(?<name>a)', '(?<p>a)\\k<p>', 'a<b', 'a<b>c', 'explain `<b>(.*?)</b>&amp;`'])(
  'keeps %s',
  (typed) => {
    expect(plainText(typed)).toBe(typed);
  },
);

it.each([
  ['<p><code>(?<code>a)</code></p>', '(?<code>a)'],
  ['<p>`(?&lt;b&gt;a)`</p>', '`(?<b>a)`'],
  ['<p>a <B>bold</b> one<br>two', 'a bold one\ntwo'],
])('reads the markup of %s', (html, text) => {
  expect(plainText(html)).toBe(text);
});
