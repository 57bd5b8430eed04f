import anyAscii from 'any-ascii';

// The field types of `cart` and `bext`. Numbers are little-endian.

/** Transliterated, cut to length and padded with NULs. */
export function ascii(length: number, text: string): Buffer {
  const field = Buffer.alloc(length);
  field.write(toAscii(text), 'ascii');
  return field;
}

export function zeros(length: number): Buffer {
  return Buffer.alloc(length);
}

export function int16(value: number): Buffer {
  const field = Buffer.alloc(2);
  field.writeInt16LE(value);
  return field;
}

export function uint32(value: number): Buffer {
  const field = Buffer.alloc(4);
  field.writeUInt32LE(value);
  return field;
}

function toAscii(text: string): string {
  return (
    text
      // An emoji would come out as its name between colons.
      .replace(/\P{ASCII}/gu, (character) => anyAscii(character).replace(/^:.+:$/, ''))
      .replace(/[^!-~]+/g, ' ')
      .trim()
  );
}
