import { anyOf, pattern, wordList } from './pattern.ts';

const BLOCK = anyOf(
  wordList('p div br hr li ul ol h1 h2 h3 h4 h5 h6 blockquote section table tr td body html'),
);
const INLINE = anyOf(
  wordList('a b i u s em strong span small big sup sub mark font img code speak break emphasis prosody'),
);
const ATTRIBUTES = String.raw`(?:\s+[\w:-]+=(?:"[^"<>]*"|'[^'<>]*'|[^\s"'<>]+))*\s*/?`;

/** Tags are known by name, so that "ages <12 or >65" and "<see dealer>" survive. */
const BLOCK_TAG = pattern('i')`</?${BLOCK}${ATTRIBUTES}>`;
const INLINE_TAG = pattern('i')`</?${INLINE}${ATTRIBUTES}>`;
/** Any tag is known by closing itself, or by being closed. */
const OTHER_TAG = /<\w+ ?\/>|<(\w+)(?:[ =][^<>]{0,200})?>([^<>]{0,2000})<\/\1>/g;
/** One that is never closed matches to the end, with no group, so that no later one looks for its close again. */
const HIDDEN = [
  /<!--.*?(?:(-->)|$)/gs,
  /<script\b[^<>]*>.*?(?:(<\/script>)|$)/gis,
  /<style\b[^<>]*>.*?(?:(<\/style>)|$)/gis,
];

// biome-ignore format: a table
const ENTITIES = new Map(Object.entries({
  amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: ' ', ndash: '–', mdash: '—', hellip: '…',
  lsquo: '‘', rsquo: '’', ldquo: '“', rdquo: '”', cent: '¢', pound: '£', euro: '€', deg: '°', times: '×',
  frac12: '½', frac14: '¼', frac34: '¾', copy: '©', reg: '®', trade: '™', bull: '•', szlig: 'ß',
}));

// biome-ignore format: a table
const ACCENTS = new Map(Object.entries({
  grave: '\u0300', acute: '\u0301', circ: '\u0302', tilde: '\u0303', uml: '\u0308', cedil: '\u0327',
}));

export function stripHtml(text: string): string {
  const shown = HIDDEN.reduce(
    (rest, find) => rest.replace(find, (all, close?: string) => (close ? '' : all)),
    text,
  );
  return shown
    .replace(BLOCK_TAG, '\n\n')
    .replace(INLINE_TAG, '')
    .replace(OTHER_TAG, ' $2 ')
    .replace(/&(#?\w{1,8});/g, (entity, name: string) => decodeEntity(name) ?? entity);
}

function decodeEntity(name: string): string | undefined {
  if (name.startsWith('#')) {
    const code = Number(`0${name.slice(1)}`);
    // A private-use character would pass for a pronunciation's placeholder.
    return code <= 0x10ffff ? String.fromCodePoint(code).replace(/\p{Co}/u, '') : undefined;
  }
  const accent = ACCENTS.get(name.slice(1));
  return accent ? `${name.charAt(0)}${accent}`.normalize('NFC') : ENTITIES.get(name);
}
