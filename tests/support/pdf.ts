import { createHash } from 'node:crypto';
import { deflateSync } from 'node:zlib';

const HEIGHT = 842;

/** Text in Helvetica, with its baseline `y` points below the top of an A4 page. */
export function write(text, size, x, y) {
  return `BT /F ${size} Tf ${x} ${HEIGHT - y} Td <${Buffer.from(text, 'latin1').toString('hex')}> Tj ET`;
}

/** A picture over the whole page, black in its top left quarter. */
export const SCAN = `q 595 0 0 ${HEIGHT} 0 0 cm /Scan Do Q`;

/** Many curves and no text, like lettering turned into outlines. */
export const OUTLINES = Array.from(
  { length: 80 },
  (_, x) => `${x * 7} 400 m 10 420 30 440 ${x * 7} 460 c f`,
).join('\n');

export const BAKERY = [
  write('GRAND OPENING', 48, 90, 130),
  write('Quay Bakery', 24, 220, 60),
  write('Two pies for $5', 30, 190, 190),
  // The columns are drawn across, a row at a time.
  write('Our bakers start at four so that', 12, 50, 260),
  write('Take a seat by the window and', 12, 330, 260),
  write('your bread is warm at seven.', 12, 50, 275),
  write('watch the boats come home.', 12, 330, 275),
  write('We mill our own flour.', 12, 50, 310),
  write('Dogs are welcome.', 12, 330, 310),
  write('Call 555-0142', 16, 240, 700),
  write('Ends May 3.', 7, 50, 800),
  write('Printed by Inkwell', 6, 50, 820),
];

function stream(entries, bytes) {
  const packed = deflateSync(bytes);
  return `<<${entries}/Filter/FlateDecode/Length ${packed.length}>>\nstream\n${packed.toString('latin1')}\nendstream`;
}

/** Each page is a list of drawing commands. With a `password`, even an empty one, the file is encrypted. */
export function pdf(pages, { password } = {}) {
  const objects = [
    '<</Type/Catalog/Pages 2 0 R>>',
    `<</Type/Pages/Count ${pages.length}/Kids[${pages.map((_, index) => `${5 + 2 * index} 0 R`).join(' ')}]>>`,
    '<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding>>',
    stream(
      '/Subtype/Image/Width 2/Height 2/ColorSpace/DeviceGray/BitsPerComponent 8',
      Buffer.from([0, 255, 255, 255]),
    ),
    ...pages.flatMap((commands, index) => [
      `<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 ${HEIGHT}]/Contents ${6 + 2 * index} 0 R/Resources<</Font<</F 3 0 R>>/XObject<</Scan 4 0 R>>>>>>`,
      stream('', commands.join('\n')),
    ]),
  ];
  const lock = password === undefined ? undefined : lockWith(password);
  let file = '%PDF-1.4\n';
  let table = '0000000000 65535 f \n';
  for (const [index, object] of objects.entries()) {
    table += `${String(file.length).padStart(10, '0')} 00000 n \n`;
    file += `${index + 1} 0 obj\n${lock?.encrypt(object, index + 1) ?? object}\nendobj\n`;
  }
  const size = objects.length + 1;
  const trailer = `<</Size ${size}/Root 1 0 R${lock?.entries ?? ''}>>`;
  return Buffer.from(
    `${file}xref\n0 ${size}\n${table}trailer\n${trailer}\nstartxref\n${file.length}\n%%EOF\n`,
    'latin1',
  );
}

/** The standard security handler at revision 2, with every permission withheld. */
function lockWith(password) {
  const padding = Buffer.from('28bf4e5e4e758a4164004e56fffa01082e2e00b6d0683e802f0ca9fe6453697a', 'hex');
  const pad = (text) => Buffer.concat([Buffer.from(text), padding], 32);
  const md5 = (...parts) => createHash('md5').update(Buffer.concat(parts)).digest();
  const owner = rc4(md5(pad('owner')).subarray(0, 5), pad(password));
  const key = md5(pad(password), owner, Buffer.from('c0ffffff', 'hex'), Buffer.from('id')).subarray(0, 5);
  return {
    entries: `/ID[(id)(id)]/Encrypt<</Filter/Standard/V 1/R 2/P -64/O<${owner.toString('hex')}>/U<${rc4(key, padding).toString('hex')}>>>`,
    encrypt: (object, number) =>
      object.replace(/(?<=>>\nstream\n).*(?=\nendstream)/s, (data) =>
        rc4(
          md5(key, Buffer.from([number, 0, 0, 0, 0])).subarray(0, 10),
          Buffer.from(data, 'latin1'),
        ).toString('latin1'),
      ),
  };
}

/** Node's own is switched off. */
function rc4(key, bytes) {
  const state = Array.from({ length: 256 }, (_, index) => index);
  let j = 0;
  function stir(i, extra) {
    j = (j + state[i] + extra) % 256;
    [state[i], state[j]] = [state[j], state[i]];
    return state[(state[i] + state[j]) % 256];
  }
  for (let i = 0; i < 256; i++) stir(i, key[i % key.length]);
  j = 0;
  return Buffer.from(bytes.map((byte, index) => byte ^ stir((index + 1) % 256, 0)));
}
