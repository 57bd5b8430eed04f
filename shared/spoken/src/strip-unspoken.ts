import { stripHtml } from './html.ts';
import { stripStageDirections } from './stage-directions.ts';

type Edit = readonly [find: RegExp, replacement: string];

const INVISIBLES: readonly Edit[] = [
  [/\r\n?|[\u2028\u2029]/g, '\n'],
  [/[^\S\n]+/g, ' '],
  [/(?!\n)[\p{Cc}\p{Cs}\u00ad\u200b\u2060]/gu, ''],
];

/** A heading or list item becomes a paragraph, so it still ends a sentence once its marker is gone. */
const LAYOUT: readonly Edit[] = [
  [/^ ?(?:[-*_=~–—] ?){3,}$|^```.*$/gm, ''],
  [/^ ?#{1,6} (.*)$/gm, '\n$1\n'],
  [/^ ?(?:[-*+–] |[•◦▪‣●·] ?)/gm, '\n'],
  [/^ ?> (?![\d$£€])/gm, ''],
];

const DECORATION: readonly Edit[] = [
  [/!\[[^[\]]*\]\([^()\s]*\)/g, ''],
  [/\[([^[\]]+)\]\([^()\s]*[./#][^()\s]*\)/g, '$1'],
  [/[™®℠†‡`]|~~|\((?:TM|tm)\)|(?<=\p{L})\(R\)/gu, ''],
  // A star is arithmetic between figures, and a key in what is dialled. Elsewhere it is emphasis or a footnote's mark.
  [
    /((?<=\d)(?:\*| \* )(?=\d)|(?<=\b(?:dial|call|press|text|or) )\*(?=\d+(?![\d-]*\*(?!\d)))|\*(?=[\d*]+#)|(?<=\bE)\*(?=TRADE))|\*+/gi,
    '$1',
  ],
  [/(?<![\p{L}\p{N}_])_+|(?<!_)_+(?![\p{L}\p{N}_])/gu, ''],
  [/‼/g, '!'],
  [/(?:(?!©)[\p{Extended_Pictographic}\p{Emoji_Modifier}\p{Regional_Indicator}★☆✓♪♫]\ufe0f?\u200d?)+/gu, ' '],
  [/\ufe0f|\u20e3|[\u{e0020}-\u{e007f}]/gu, ''],
  [/(?<!\S)[:;]-?[)(DP](?!\S)/g, ''],
];

const SPACING: readonly Edit[] = [
  [/(?<! ) {2,}(?=[.,!?;:](?!\d))/g, ''],
  [/ +/g, ' '],
  [/ (?=[.,](?:\s|$))|^ | $/gm, ''],
  [/\n{3,}/g, '\n\n'],
];

/** Removes only what is never spoken (markup, emoji, stage directions), in any language. */
export function stripUnspoken(text: string): string {
  const prose = edit(stripHtml(text), [...INVISIBLES, ...LAYOUT]);
  return edit(stripStageDirections(prose), [...DECORATION, ...SPACING]).trim();
}

function edit(text: string, edits: readonly Edit[]): string {
  return edits.reduce((edited, [find, replacement]) => edited.replace(find, replacement), text);
}
