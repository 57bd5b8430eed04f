import iconv from 'iconv-lite';

const BYTE_ORDER_MARKS: ReadonlyArray<[hex: string, encoding: string]> = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
  ['efbbbf', 'utf-8'],
];

const DOCUMENT_SIGNATURE = /^(%PDF-|\{\\rtf)/;
const CONTROL_OR_UNDECODABLE = /(?![\t\n])[\p{Cc}\uFFFD]/u;
/** Cyrillic, Greek or Japanese read as Windows-1252 gives such runs; Western text does not. */
const WRONG_CODE_PAGE = /[^\p{ASCII}\s]{5}/u;
/** Normalising a run of marks takes the square of its length. */
const PILED_ACCENTS = /\p{M}(?<!\p{M}{2})\p{M}{100}/u;

/**
 * Reads a text file as editors really save it: UTF-8, UTF-16 or Windows-1252, with or without a
 * byte-order mark, with any line ends. `name` is for the error that anything else gets.
 * `softBreak` replaces the breaks that word processors put inside a line.
 */
export function decodeText(bytes: Buffer, name: string, { softBreak = '\n' } = {}): string {
  const encoding = encodingOf(bytes);
  const text = iconv
    .decode(bytes, encoding)
    .replaceAll('\uFEFF', '')
    // biome-ignore lint/suspicious/noControlCharactersInRegex: DOS ends a file with Ctrl-Z
    .replace(/\x1a\s*$/, '')
    .replace(/\r+\n?/g, '\n')
    .replace(/[\v\f\u0085\u2028\u2029]/g, softBreak);
  if (DOCUMENT_SIGNATURE.test(text))
    throw new Error(`${name} is not plain text. Save it as a UTF-8 text file.`);
  const damaged = text.split('\n').findIndex((line) => CONTROL_OR_UNDECODABLE.test(line));
  if (damaged >= 0) {
    throw new Error(
      `${name} is not plain text: line ${damaged + 1} holds bytes that are no character. Save it as UTF-8.`,
    );
  }
  if (encoding === 'windows-1252' && WRONG_CODE_PAGE.test(text)) {
    throw new Error(`${name} is not in UTF-8, UTF-16 or Windows-1252. Save it as UTF-8.`);
  }
  if (PILED_ACCENTS.test(text)) throw new Error(`${name} has over 100 accents on one letter. Remove them.`);
  return text.normalize('NFC');
}

/** Text that is not Unicode could be in any code page, so `windows-1252` is a guess. */
export function encodingOf(bytes: Buffer): string {
  const start = bytes.subarray(0, 4).toString('hex');
  const marked = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark));
  if (marked) return marked[1];
  // In UTF-16, every space and Latin letter has a NUL for one of its halves.
  if (bytes.filter((byte) => byte === 0).length > bytes.length / 4) return 'utf-16';
  // Where whole UTF-8 characters are no fewer than bad bytes, those are damage and not a code page.
  const beyondAscii = bytes.toString('utf8').match(/\P{ASCII}/gu) ?? [];
  const bad = beyondAscii.filter((character) => character === '\uFFFD').length;
  return bad * 2 <= beyondAscii.length ? 'utf-8' : 'windows-1252';
}
