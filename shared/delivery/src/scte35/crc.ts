const POLYNOMIAL = 0x04c11db7;

/** CRC-32/MPEG-2. Unlike zlib's, it is neither reflected nor inverted, so a whole section gives 0. */
export function crc32Mpeg2(bytes: Uint8Array): number {
  let crc = 0xffffffff;
  for (const byte of bytes) {
    crc ^= byte << 24;
    for (let bit = 0; bit < 8; bit++) crc = crc < 0 ? (crc << 1) ^ POLYNOMIAL : crc << 1;
  }
  return crc >>> 0;
}
