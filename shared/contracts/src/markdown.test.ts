import { expect, it } from 'vitest';
import { escapeMarkdown, markdownLink } from './markdown.ts';

it.each([
  ['[a](https://b.example) <i>', String.raw`\[a\](https\://b.example) \<i\>`],
  ['one\n# two *three* @all', String.raw`one \# two \*three\* \@all`],
  ['1. www.b.example', String.raw`1\. www\.b.example`],
  ["Joe's, 25-40.", "Joe's, 25-40."],
])('keeps %j as text', (text, escaped) => expect(escapeMarkdown(text)).toBe(escaped));

it('keeps a link whole', () => {
  expect(markdownLink('a]', 'https://b.example/(c) d')).toBe(
    String.raw`[a\]](https://b.example/%28c%29%20d)`,
  );
});
