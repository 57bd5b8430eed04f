import { adInput } from '@backline/brief';
import { afterAll, describe, expect, it, vi } from 'vitest';
import { readCell } from './cells.ts';

vi.setSystemTime('2027-01-15');
afterAll(() => vi.useRealTimers());

const UNSETTLED = { order: undefined, isStated: false };
const read = (cell, kind, dates = UNSETTLED) => readCell(cell, kind, dates);

describe('a date', () => {
  it.each([
    ...[
      '2027-03-14',
      '2027/3/14',
      '2027.03.14',
      '20270314',
      '2027年3月14日',
      '２０２７-０３-１４',
      '2027–03–14',
    ],
    ...['14/03/2027', '3/14/27', '14.3.2027', '14. 3. 2027', '03-14-2027', '46460', '46460,75'],
    ...['2027-03-14 00:00:00', '2027-03-14T23:30:00.000-08:00', '3/14/2027 12:00 AM'],
    ...['14-Mar-27', 'March 14th, 2027', 'Sunday, March 14, 2027', 'Sun 14 MAR 2027', '2027-Mar-14'],
    ...['14. März 2027', '14. Mrz 27', 'dimanche 14 mars 2027', '14 de marzo de 2027', '14 mrt. 2027'],
  ])('%s is 14 March', (cell) => {
    expect(read(cell, 'date')).toBe('2027-03-14');
  });

  it('follows the order that is given, and needs none where both agree', () => {
    expect(read('03/04/2027', 'date', { order: 'dmy', isStated: true })).toBe('2027-04-03');
    expect(read('03/04/2027', 'date', { order: 'mdy', isStated: true })).toBe('2027-03-04');
    expect(read('04/04/2027', 'date')).toBe('2027-04-04');
    expect(() => read('14/03/2027', 'date', { order: 'mdy', isStated: true })).toThrow('--date-order mdy');
  });

  it.each([
    ['03/04/2027', 'Give --date-order dmy or mdy'],
    ['3.4.27', 'day or the month first'],
    ['27/03/14', 'year first or last'],
    ['31/04/2027', 'not in the calendar'],
    ['2027-02-29', 'not in the calendar'],
    ...['14-Mar', 'March 2027', '1 jui 2027', 'before 14 March 2027', 'ASAP', '30'].map((cell) => [
      cell,
      'not a date',
    ]),
  ])('%s is not guessed at', (cell, message) => {
    expect(() => read(cell, 'date')).toThrow(message);
  });
});

it.each([
  [30, ['30', '30,0', '30 s', '30 Sek.', ':30', '0:30', '00:00:30', '00:30.0', '３０', '3.00E+01']],
  [30, ['00:30:00', '12:30:00 AM', '12:30 AM', '12:00:30 AM']],
  [60, ['1:00', '01:00:00', '1:00:00 AM', '00:01:00', '0:60']],
  [29.5, ['29,5', '00:29,5', '00:00:29.500']],
])('reads %d seconds from %j', (seconds, cells) => {
  const lengths = cells.map((cell) => adInput.shape.duration.safeParse(read(cell, 'seconds')).data);
  expect(lengths).toEqual(cells.map(() => seconds));
});

it('reads yes and no in several languages, and nothing else as either', () => {
  for (const cell of ['TRUE', 'Yes', 'x', 'WAHR', 'oui', 'Sí', '1']) expect(read(cell, 'flag')).toBe(true);
  for (const cell of ['FALSE', 'n', 'FALSCH', 'Non', 'NÃO', '0']) expect(read(cell, 'flag')).toBe(false);
  expect(() => read('maybe', 'flag')).toThrow('neither yes nor no');
});

it('reads lists and pronunciations', () => {
  for (const cell of ['15,30,60', '15 / 30 / 60', '15; 30 and 60', '15 30 60'])
    expect(read(cell, 'list')).toEqual(['15', '30', '60']);
  expect(read('Nguyen=Win; Zoë = Zoh, ee, Ng=Ing', 'pairs')).toEqual({
    Nguyen: 'Win',
    Zoë: 'Zoh, ee',
    Ng: 'Ing',
  });
  expect(() => read('Nguyen', 'pairs')).toThrow('Nguyen=Win');
});

it("does not take a formula's error for copy", () => {
  for (const cell of ['#NAME?', '#REF!', '#N/A', '#####']) expect(() => read(cell, 'text')).toThrow(cell);
  expect(read('#1 in town!', 'text')).toBe('#1 in town!');
});
