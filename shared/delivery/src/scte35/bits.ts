/** A field as its binary digits. Text, because 33-bit times overflow JavaScript's bit operators. */
export type Bits = string;

export function uint(name: string, width: number, value: number): Bits {
  const most = 2 ** width - 1;
  if (!Number.isInteger(value) || value < 0 || value > most)
    throw new RangeError(`SCTE-35's ${name} must be a whole number from 0 to ${most}, not ${value}.`);
  return value.toString(2).padStart(width, '0');
}

export function flag(name: string, isSet: boolean): Bits {
  return uint(name, 1, Number(isSet));
}

export function reserved(width: number): Bits {
  return '1'.repeat(width);
}

export function bytes(values: Uint8Array): Bits {
  return Array.from(values, (value) => uint('byte', 8, value)).join('');
}

/** Big-endian, with no gaps between the fields. */
export function pack(fields: readonly Bits[]): Buffer {
  const octets = fields.join('').match(/.{8}/g) ?? [];
  return Buffer.from(octets.map((octet) => Number.parseInt(octet, 2)));
}
