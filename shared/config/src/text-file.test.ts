import { expect, it } from 'vitest';
import { decodeText } from './text-file.ts';

const TEXT = 'Café — it’s €5\nNow open';
const utf16 = (text) => Buffer.from(text, 'utf16le');

it.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a BOM', Buffer.from(`\uFEFF${TEXT}`)],
  ['decomposed UTF-8', Buffer.from(TEXT.normalize('NFD'))],
  ['UTF-16LE', utf16(`\uFEFF${TEXT}`)],
  ['UTF-16BE', utf16(`\uFEFF${TEXT}`).swap16()],
  ['UTF-16LE with no BOM', utf16(TEXT)],
  ['UTF-16BE with no BOM', utf16(TEXT).swap16()],
  ['Windows-1252', Buffer.from('Caf\xe9 \x97 it\x92s \x805\r\nNow open', 'latin1')],
  ['old Mac line ends', Buffer.from(TEXT.replace('\n', '\r'))],
  ['doubled carriage returns and a DOS end mark', Buffer.from(`${TEXT.replace('\n', '\r\r\n')}\x1a`)],
])('reads %s', (_, bytes) => {
  expect(decodeText(bytes, 'copy.txt')).toBe(TEXT);
});

it.each([
  ['a Word file', Buffer.from('504b0304140006000800000021', 'hex'), 'is not plain text'],
  ['a stray NUL', Buffer.from('Big sale\nto\0day'), 'is not plain text: line 2'],
  [
    'UTF-8 with a stray byte',
    Buffer.concat([Buffer.from('Café\nZo'), Buffer.of(0xeb)]),
    'is not plain text: line 2',
  ],
  ['RTF', Buffer.from('{\\rtf1\\ansi Sale}'), 'is not plain text'],
  ['Windows-1251', Buffer.from('d0e0f1eff0eee4e0e6e0', 'hex'), 'is not in UTF-8, UTF-16 or Windows-1252'],
])('refuses %s', (_, bytes, reason) => {
  expect(() => decodeText(bytes, 'copy.txt')).toThrow(`copy.txt ${reason}`);
});

it('reads Windows-1252 in which two letters happen to form a UTF-8 character', () => {
  expect(decodeText(Buffer.from('\x93CAF\xc9\x94 \x96 open', 'latin1'), 'copy.txt')).toBe('“CAFÉ” – open');
});
