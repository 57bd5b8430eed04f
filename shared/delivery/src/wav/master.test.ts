import { expect, it } from 'vitest';
import { withAirDates, withPlayoutChunks } from './master.ts';
import { readChunks, writeChunks } from './riff.ts';

const SAMPLES = Buffer.from('cart, as samples may happen to spell');
const PLAIN = writeChunks([
  { id: 'fmt ', body: Buffer.alloc(16, 1) },
  { id: 'odd ', body: Buffer.alloc(3) },
  { id: 'data', body: SAMPLES },
]);

const labelled = (label = {}) =>
  withPlayoutChunks(PLAIN, {
    title: 'Sale',
    client: 'Acme',
    producer: { name: 'Backline', version: '1.2.3' },
    madeAt: new Date('2027-02-03T04:05:06.789Z'),
    measured: { samples: 9, sampleRate: 48_000 },
    voiceStart: 0,
    ...label,
  });
const bodyOf = (wav, id) => readChunks(wav).find((chunk) => chunk.id === id).body;
const textAt = (body, from, length) => body.toString('latin1', from, from + length).replace(/\0+$/, '');

it('puts both chunks ahead of the same samples', () => {
  const wav = labelled();
  expect(readChunks(wav).map(({ id }) => id)).toEqual(['fmt ', 'bext', 'cart', 'data']);
  expect(wav.readUInt32LE(4)).toBe(wav.length - 8);
  expect(bodyOf(wav, 'data')).toEqual(SAMPLES);
  expect(bodyOf(wav, 'cart')).toHaveLength(2048);
  expect(textAt(bodyOf(wav, 'bext'), 320, 18)).toBe('2027-02-0304:05:06');
});

it.each([
  ['Café Zoë’s — “Straße” 🍕', `Cafe Zoe's - "Strasse"`],
  ['Пекарня\r\n\0№1', 'Pekarnya No1'],
  ['Æ'.repeat(40), 'Ae'.repeat(32)],
])('writes %j in ASCII, inside its field', (title, expected) => {
  const body = bodyOf(labelled({ title }), 'cart');
  expect([4, 68, 196].map((at) => textAt(body, at, 64))).toEqual([expected, 'Acme', 'Acme']);
});

it('marks a level that is missing or off the scale as unused, and keeps a level of zero', () => {
  const levels = {
    integratedLufs: -16.1,
    loudnessRangeLu: 0,
    truePeakDbtp: -Infinity,
    maxShortTermLufs: -120.7,
  };
  const body = bodyOf(labelled({ measured: { samples: 9, sampleRate: 48_000, ...levels } }), 'bext');
  expect([412, 414, 416, 418, 420].map((at) => body.readInt16LE(at))).toEqual([
    -1610, 0, 0x7fff, 0x7fff, 0x7fff,
  ]);
});

it('changes only the dates when rescheduling, and opens an end that is left out', () => {
  const dates = { startDate: '2027-03-01', endDate: '2027-03-31' };
  const first = labelled(dates);
  const moved = withAirDates(first, { endDate: '2027-04-30' });
  expect(textAt(bodyOf(moved, 'cart'), 452, 36)).toBe('1900-01-0100:00:002027-04-3023:59:59');
  expect(moved).toEqual(labelled({ endDate: '2027-04-30' }));
  expect(first).toEqual(labelled(dates));
});

it.each([
  [Buffer.from('ID3'), {}, 'not a WAV'],
  [PLAIN, {}, 'no cart chunk'],
  [labelled().subarray(0, 1000), {}, 'cut short'],
  [labelled(), { startDate: '2027-02-30' }, 'not a date'],
])('refuses to reschedule what it cannot (%#)', (wav, dates, message) => {
  expect(() => withAirDates(wav, dates)).toThrow(message);
});
