/** Reads which characters a TrueType or OpenType file can draw as outlines. Of a collection, the first face. */
export function coverageOf(font: Buffer): (character: string) => boolean {
  const face = font.toString('latin1', 0, 4) === 'ttcf' ? font.readUInt32BE(12) : 0;
  const tables = new Map<string, number>();
  for (let index = 0; index < font.readUInt16BE(face + 4); index++) {
    const record = face + 12 + index * 16;
    tables.set(font.toString('latin1', record, record + 4), font.readUInt32BE(record + 8));
  }
  const cmap = tables.get('cmap');
  const hasOutlines =
    (tables.has('glyf') || tables.has('CFF ')) && !tables.has('COLR') && !tables.has('sbix');
  if (cmap === undefined || !hasOutlines) return () => false;

  const ranges: [number, number][] = [];
  for (let index = 0; index < font.readUInt16BE(cmap + 2); index++) {
    const table = cmap + font.readUInt32BE(cmap + 8 + index * 8);
    const format = font.readUInt16BE(table);
    if (format === 4) {
      const size = font.readUInt16BE(table + 6);
      for (let at = 0; at < size; at += 2)
        ranges.push([font.readUInt16BE(table + 16 + size + at), font.readUInt16BE(table + 14 + at)]);
    } else if (format === 12) {
      for (let group = 0; group < font.readUInt32BE(table + 12); group++)
        ranges.push([font.readUInt32BE(table + 16 + group * 12), font.readUInt32BE(table + 20 + group * 12)]);
    }
  }
  return (character) => {
    const code = character.codePointAt(0) ?? 0;
    return ranges.some(([first, last]) => code >= first && code <= last);
  };
}
