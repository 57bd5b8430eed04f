import { markDoubts } from '@backline/brief/heard';
import { announceSentences, joinSpoken } from '@backline/spoken';
import { expect, it } from 'vitest';
import { compare } from '../../workers/speech/src/listening/compare.ts';
import { lexicon } from '../support/with-models.ts';

function judge(copy, transcript, isLegal = false) {
  const spoken = joinSpoken(announceSentences(copy, { language: 'en' }));
  return compare({ ...spoken, isLegal, stopsDead: false }, transcript, lexicon);
}
const reasonsOf = (...args) => judge(...args).mismatches.map(({ reason }) => reason);

it.each([
  ['Only $19.99 today.', 'Only 1999 today.'],
  ['Only $19.99 today.', 'Only $19.99 to-day'],
  ['Only $19.99 today.', 'only nineteen ninety nine today'],
  ['Save $1,500 now.', 'Save $1,500 now.'],
  ['Take 25% off.', 'Take 25% off'],
  ['Call 555-0142 now.', 'Call 555 0142 now.'],
  ['Call 555-0142 now.', 'Call 5550142 now.'],
  ['Ends 3/31.', 'Ends March 31st.'],
  ['Open at 9am.', 'Open at 9 a.m.'],
  ['The sale at the center.', 'The sail at the centre.'],
  ['Visit joespizza.com today.', "Visit Joe's pizza.com today."],
  ['Get 0% APR here.', 'Get 0% APR here.'],
])('takes "%s" and "%s" for the same', (copy, transcript) => {
  expect(judge(copy, transcript)).toMatchObject({ errors: 0, mismatches: [], doubts: [] });
});

it.each([
  ['Only $19.99 today.', 'Only $90.99 today.', '$19.99 was heard as "$90.99"'],
  ['Only $19.99 today.', 'Only $1,999 today.', '$19.99 was heard as "$1,999"'],
  ['Take 15% off.', 'Take 50% off.', '15% was heard as "50%"'],
  ['Just $5 each.', 'Just 5 cents each.', '$5 was heard as "5 cents"'],
  ['Call 555-0142 now.', 'Call 555-0124 now.', '555-0142 was heard as "555-0124"'],
  ['It ends March 31 at noon.', 'It ends May 31st at noon.', 'March 31 was heard as "May 31st"'],
  ['Our pies are not frozen.', 'Our pies are frozen.', '"not" was not heard'],
  ["You can't miss our sale.", 'You can miss our sale.', `"can't" was heard as "can"`],
  [
    'Our pies are fresh today.',
    'Our pies are not fresh today.',
    '"not" was heard, which the script does not have',
  ],
])('doubts "%s" when it is heard as "%s"', (copy, transcript, reason) => {
  expect(judge(copy, transcript).mismatches).toMatchObject([{ kind: 'doubt', reason }]);
});

it('refuses a clause that is missing or repeated, and an end that is cut off', () => {
  const copy = 'Fresh bread every morning. Warm rolls at noon. Come and see us on Baker Street.';
  expect(reasonsOf(copy, copy.replace('Warm rolls at noon. ', ''))).toEqual([
    'it lacks "Warm rolls at noon"',
  ]);
  expect(reasonsOf(copy, copy.replace('Come', 'Warm rolls at noon. Come'))).toEqual([
    expect.stringMatching(/^it repeats or adds "Warm rolls at noon"/),
  ]);
  expect(reasonsOf(copy, copy.replace(' Baker Street.', ''))).toEqual(['it lacks "Baker Street"']);
});

it('holds legal text to every word that matters', () => {
  const [copy, transcript] = ['Offer not valid on Sundays.', 'Offer valid on Sundays.'];
  expect(reasonsOf(copy, transcript, true)).toEqual(['it lacks "not"']);
});

it('marks a garbled name, and lets it pass', () => {
  const heard = judge(
    'Ask for Wojciechowski at the front desk.',
    'Ask for Voy check off key at the front desk.',
  );
  expect(heard.mismatches).toEqual([]);
  expect(markDoubts(heard)).toEqual([
    { text: 'Ask for ' },
    { text: 'Voy check off key', expected: 'Wojciechowski' },
    { text: ' at the front desk.' },
  ]);
});
