import { expect, it } from 'vitest';
import { nameUploads } from './uploads.ts';

const files = {
  read: { description: 'A recording', mediaTypes: ['audio/*'], replaces: 'copy' },
  music: { description: 'Music', mediaTypes: ['audio/*'] },
  flyer: { description: 'A flyer', mediaTypes: ['application/pdf', 'image/png', 'image/jpeg'] },
};
const nameOf = (file, given = ['copy']) =>
  Object.keys(
    nameUploads(
      { files },
      [{ type: 'file', file: { content: Buffer.from('sound'), ...file } }],
      new Set(given),
    ),
  )[0];

it.each([
  ['flyer', { mediaType: 'image/png' }],
  ['flyer', { content: Buffer.from('%PDF-1.7'), name: 'music.bin' }],
  ['flyer', { content: 'https://shop.example/sale.JPG?v=2' }],
  ['flyer', { name: 'flyer.bin' }],
  ['music', { mediaType: 'audio/mpeg' }],
  ['music', { name: 'tune.mp3' }],
])('takes an unlabelled file as the %s (%#)', (input, file) => expect(nameOf(file)).toBe(input));

it('asks which of two inputs is meant, and refuses a type that none takes', () => {
  expect(() => nameOf({}, [])).toThrow('metadata.field to read or music.');
  expect(() => nameOf({ mediaType: 'image/gif' })).toThrow('cannot be image/gif');
});
