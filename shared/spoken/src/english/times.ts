import { END, pattern } from '../pattern.ts';
import { cardinal, secondPair } from './number-words.ts';
import { phrase, type Rule, rule } from './rule.ts';

const HOUR = String.raw`(?<![\d$£€]|\d[:.,])(2[0-4]|[01]?\d)`;
const MERIDIEM = String.raw`([ap])(?:\. ?m\b\.?|m${END})`;
const CLOCK = String.raw`(?:\d{1,2}(?:[:.]\d\d)? ?[ap]\.?m\b\.?|\d{1,2}:\d\d|noon|midnight)`;

/** Completes "10a-2p" before the "2p" can be taken for pence. */
export const shortTimeRules: readonly Rule[] = [
  rule(
    pattern()`${HOUR}(:[0-5]\d)?([ap])(m?)(?: ?[-–] ?| to )(1[0-2]|[1-9])(:[0-5]\d)?([ap])m?\b`,
    ([, hour, minutes = '', half, m, lastHour, lastMinutes = '', lastHalf], { language }) =>
      half === 'p' && lastHalf === 'p' && !m && !minutes && !lastMinutes && /GB$/i.test(language)
        ? undefined
        : `${hour}${minutes}${half}m to ${lastHour}${lastMinutes}${lastHalf}m`,
  ),
  rule(
    /(?<![\d$£€.])(?:1[0-2]|[1-9])(:[0-5]\d)?[ap]\b/g,
    ([time = '', minutes], { before, after, language }) => {
      const isScheduled =
        !/GB$/i.test(language) &&
        /(?:\b(?:at|until|till?|by|doors|\w+day) |(?:noon|\b\d\d?)[-–])$/i.test(before);
      const isPrice = /^ (?:each|off|a|per)\b|^\//.test(after);
      return minutes || /^[-–](?:noon|midnight)/.test(after) || (isScheduled && !isPrice)
        ? `${time}m`
        : undefined;
    },
  ),
];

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
