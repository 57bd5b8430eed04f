import { END, pattern } from '../pattern.ts';
import { cardinal, secondPair } from './number-words.ts';
import { phrase, type Rule, rule } from './rule.ts';

const HOUR = String.raw`(?<![\d$£€]|\d[:.,])(2[0-4]|[01]?\d)`;
const MERIDIEM = String.raw`([ap])(?:\. ?m\b\.?|m${END})`;
const CLOCK = String.raw`(?:\d{1,2}(?:[:.]\d\d)? ?[ap]\.?m\b\.?|\d{1,2}:\d\d|noon|midnight)`;

export const timeRules: readonly Rule[] = [
  rule(pattern('i')`(?<=\b${CLOCK}) ?[-–—] ?(?=\d|noon|midnight)`, 'to'),
  rule(pattern('i')`(?<=\b\d{1,2}) ?[-–—] ?(?=${CLOCK})`, 'to'),
  rule(pattern('i')`${HOUR}(?::00)? ?(noon|midnight|o['’]clock)\b`, ([, hour, word]) =>
    phrase(sayClock(hour), word),
  ),
  rule(pattern('i')`${HOUR}(?:[:.]([0-5]\d))? ?${MERIDIEM}`, ([, hour, minutes, half = '']) =>
    phrase(sayClock(hour, minutes), half.toUpperCase(), 'M'),
  ),
  rule(pattern()`${HOUR}:([0-5]\d)(?!\d|:\d)`, ([, hour, minutes]) => {
    if (minutes !== '00') return sayClock(hour, minutes);
    if (Number(hour) % 24 === 0) return 'midnight';
    return phrase(sayClock(hour), Number(hour) > 12 ? 'hundred' : "o'clock");
  }),
];

function sayClock(hour: string | undefined, minutes = '00'): string {
  return phrase(cardinal(Number(hour)), minutes !== '00' && secondPair(Number(minutes)));
}
