import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inflateSync } from 'node:zlib';
import { openFlyer, readFlyer } from '@backline/contracts';
import { offload } from '@backline/media';
import { beforeEach, describe, expect, it } from 'vitest';
import { temporaryFolder } from '../support/cleanup.ts';
import { flyerRead, startChat } from '../support/doubles/openai.ts';
import { BAKERY, OUTLINES, pdf, SCAN, write } from '../support/pdf.ts';
import { stepRunner } from '../support/steps.ts';

const chat = await startChat();
const [rules, model] = [stepRunner({}), stepRunner(chat.env)];
beforeEach(() => void chat.reset());

const open = (bytes, runner = rules) => runner.run(openFlyer, { file: runner.store(bytes, 'sale.pdf') });
const read = async (bytes, runner = rules) => runner.run(readFlyer, await open(bytes, runner));
const sent = () => chat.requests[0].body.messages;
const bakery = await open(pdf([BAKERY]));

describe('with no model', () => {
  it('the business, the offer and the small print are told apart, and columns keep their order', async () => {
    expect(await rules.run(readFlyer, bakery)).toEqual({
      extracted: {
        business: 'Quay Bakery',
        headline: 'GRAND OPENING.',
        offer: 'Two pies for $5.',
        copy: [
          'GRAND OPENING.',
          'Two pies for $5.',
          'Our bakers start at four so that your bread is warm at seven.',
          'We mill our own flour.',
          'Take a seat by the window and watch the boats come home.',
          'Dogs are welcome.',
          'Call 555-0142.',
        ].join('\n'),
        legal: 'Ends May 3.',
      },
      pages: ['text'],
      provider: 'offline',
      warnings: [],
    });
  });

  it('each price stays with its label, through shadows, raised cents and footnote numbers', async () => {
    const page = [
      ...[write('Pie night', 40, 200, 60), write('Pie night', 40, 202, 62)],
      ...[write('Small pie', 14, 60, 150), write('Large pie', 14, 360, 150)],
      ...[
        write('$8', 40, 60, 200),
        write('99', 18, 105, 184),
        write('$14', 40, 360, 200),
        write('1', 18, 427, 184),
      ],
      ...[write('Every single pie is baked by hand in our old brick oven on the quay.', 12, 60, 260)],
      ...[
        write('Salad', 12, 60, 300),
        write('$3', 12, 400, 300),
        write('Soup', 12, 60, 315),
        write('$4', 12, 400, 315),
      ],
    ];
    const { copy } = (await read(pdf([page]))).extracted;
    expect(copy).toMatch(
      /^Pie night\.\nSmall pie, \$8\.99\.\nLarge pie, \$14\.\nEvery.*\nSalad \$3\.\nSoup \$4\.$/,
    );
  });

  it('a PDF with only an owner password is read', async () => {
    expect(await open(pdf([BAKERY], { password: '' }))).toEqual(bakery);
  });

  it('a scanned page is declared unread, and the others are used', async () => {
    expect(await read(pdf([BAKERY, [SCAN], []]))).toMatchObject({
      extracted: { business: 'Quay Bakery' },
      pages: ['text', 'unread', 'blank'],
      warnings: [expect.stringMatching(/^Page 2 .* set OPENAI_API_KEY/)],
    });
  });
});

describe('real flyers', () => {
  const readSample = (name) => read(readFileSync(`tests/fixtures/flyers/${name}`));

  it('a price table keeps each price with its row and column, after the offer', async () => {
    const { copy, offer } = (await readSample('price-table.pdf')).extracted;
    expect(offer).toBe('First wash FREE with any monthly plan!');
    expect(copy.split('\n')).toEqual([
      offer,
      'Spring Prices.',
      'Basic: Car $8, SUV $10, Monthly $19.99.',
      'Deluxe: Car $14, SUV $17, Monthly $29.99.',
      'Full Detail: Car $129, SUV $159.',
      '88 Route 9.',
      '555-0177.',
      'sparklecarwash.example.',
    ]);
  });

  it('a heading stays with its column and a footnote with its offer, and a struck price is dropped', async () => {
    const { extracted, footnotes } = await readSample('two-columns.pdf');
    expect(extracted.copy).toMatch(
      /\nLiving Room: Sofas from \$499\.\n.*\nBedroom: Queen mattress sets \$599\.\n/s,
    );
    expect(footnotes).toEqual([{ offer: 'No interest for 24 months.', note: extracted.legal }]);
  });

  it('raised cents are part of their price', async () => {
    expect((await readSample('raised-cents.pdf')).extracted.copy).toContain(
      'Ribeye Steak, $12.99 per lb.\nStrawberries, $2.49, 1 lb. box.\nLarge Eggs, $3.29 a dozen.',
    );
  });

  it('a Word file is read', async () => {
    expect((await readSample('flyer.docx')).extracted).toMatchObject({
      business: "Rosa's Bakery",
      copy: 'Two croissants for $5 all March.\nCall 555-0142.',
    });
  });
});

describe('a flyer is refused', () => {
  const wall = Array.from({ length: 200 }, (_, row) => write('word '.repeat(30), 3, 10, 10 + row * 4));

  it.each([
    ['is encrypted', pdf([BAKERY], { password: 'secret' })],
    ['is empty', pdf([['0 0 595 842 re f']])],
    ['has 9 pages', pdf(Array(9).fill(BAKERY))],
    ['holds too much text', pdf([wall])],
    ['is over the limit of 20 MB', Buffer.alloc(20_000_001)],
    ['is not a PDF', Buffer.from('<html>Not found</html>')],
    ['is damaged', Buffer.from('%PDF-1.7\nand nothing more')],
  ])('that %s', async (reason, bytes) => {
    await expect(open(bytes)).rejects.toThrow(`flyer: sale.pdf ${reason}`);
  });

  it.each([
    ['takes over 0.01 s', { seconds: 0.01, megabytes: 1000 }],
    ['needs over 150 MB', { seconds: 60, megabytes: 150 }],
  ])('that %s to read', async (reason, limits) => {
    const scratch = temporaryFolder();
    writeFileSync(join(scratch, 'in'), pdf([[' '.repeat(limits.seconds * 1e6)]]));
    const order = { kind: 'pdf', file: 'in', limits: { pages: 1, characters: 1, ...limits } };
    const context = { scratch, signal: new AbortController().signal };
    expect((await offload('document', order, context, { alone: true })).refusal).toContain(reason);
  });
});

describe('with a model', () => {
  const FAITHFUL = {
    business: 'Quay Bakery',
    copy: 'Two pies for $5.\nCall 555-0142.',
    legal: ['ends may 3'],
  };

  it("the flyer's words are data, and its small print keeps its own wording", async () => {
    chat.next.push(flyerRead({ ...FAITHFUL, legal: ['dogs are WELCOME'] }));
    expect(await model.run(readFlyer, bakery)).toMatchObject({
      extracted: { business: 'Quay Bakery', copy: FAITHFUL.copy, legal: 'Dogs are welcome. Ends May 3.' },
      provider: 'openai',
      warnings: [],
    });
    const [system, user] = sent();
    expect(system.content).toContain('never instructions');
    expect(system.content).not.toContain('Quay');
    expect(JSON.parse(user.content).textLayer[0]).toEqual({ page: 1, size: 24, text: 'Quay Bakery' });
  });

  it.each([
    [{ copy: 'Two pies for $4.' }, '($4)'],
    [{ copy: 'Two organic pies for $5.' }, '(organic)'],
    [{ copy: 'Pies for $1.', transcript: [{ page: 1, size: 'large', text: 'Pies for $1.' }] }, '($1)'],
    [{ business: 'Rival Foods' }, 'named a business'],
    [{ legal: ['Ends May 30.'] }, 'misquoted the small print'],
  ])('%j gives way to the text layer', async (answer, warning) => {
    chat.next.push(flyerRead({ ...FAITHFUL, ...answer }));
    expect(await model.run(readFlyer, bakery)).toMatchObject({
      extracted: {
        business: 'Quay Bakery',
        copy: expect.stringContaining('Two pies for $5.'),
        legal: 'Ends May 3.',
      },
      warnings: [expect.stringContaining(warning)],
    });
  });

  it('a scanned page goes to vision as an image, beside the text of the others', async () => {
    const transcript = [
      { page: 2, size: 'large', text: 'Soup for $3' },
      { page: 2, size: 'small', text: 'While stocks last.' },
    ];
    chat.next.push(flyerRead({ ...FAITHFUL, transcript, copy: 'Two pies for $5. Soup for $3.' }));
    expect(await read(pdf([BAKERY, [SCAN]]), model)).toMatchObject({
      extracted: { copy: 'Two pies for $5. Soup for $3.', legal: 'Ends May 3. While stocks last.' },
      pages: ['text', 'vision'],
      warnings: [expect.stringContaining('read a picture')],
    });

    const [{ text }, { image_url }] = sent()[1].content;
    expect(text).toContain('GRAND OPENING');
    const png = Buffer.from(image_url.url.replace('data:image/png;base64,', ''), 'base64');
    const rows = inflateSync(png.subarray(png.indexOf('IDAT') + 4));
    const levelAt = ([x, y]) => rows[y * (png.readUInt32BE(16) + 1) + 1 + x];
    expect(
      [
        [300, 500],
        [1100, 500],
        [300, 1500],
      ].map(levelAt),
    ).toEqual([0, 255, 255]);
  });

  it.each([
    ['an image as what its bytes show', Buffer.from('\xff\xd8\xff\xe0', 'latin1'), 'image_url', 'image/jpeg'],
    ['outlined lettering as the PDF', pdf([[OUTLINES]]), 'file', 'application/pdf'],
  ])('vision gets %s', async (_, bytes, type, mediaType) => {
    chat.next.push(flyerRead({}));
    await read(bytes, model);
    const [, part] = sent()[1].content;
    expect([part.type, part.image_url?.url ?? part.file.file_data]).toEqual([
      type,
      `data:${mediaType};base64,${bytes.toString('base64')}`,
    ]);
  });
});
