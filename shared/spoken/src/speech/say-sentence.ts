import { findValues } from '../values/find-values.ts';
import type { Placed } from '../values/value.ts';
import { sayValue } from './say-value.ts';

export interface SpokenValue {
  value: Placed;
  /** Where its words lie in the spoken text. */
  start: number;
  end: number;
}

/** Noncharacters, which hold each value's place while the spacing is put right. */
const [OPEN, CLOSE] = ['\ufdd0', '\ufdd1'];

/**
 * One sentence as an announcer would say it, without its closing full stop.
 * @param restore puts in the user's own pronunciations.
 */
export function saySentence(
  sentence: string,
  region: string,
  restore: (text: string) => string,
): { text: string; values: SpokenValue[] } {
  const marked: Placed[] = [];
  let position = 0;
  const spoken: string[] = [];
  for (const value of findValues(sentence, region)) {
    const words = sayValue(value, region, sentence.slice(value.end, value.end + 12));
    if (position < value.start) spoken.push(sentence.slice(position, value.start));
    position = value.end;
    const isTraced = value.type !== 'name' || value.doubt !== undefined;
    if (isTraced) marked.push(value);
    const [isGlued, gluesOn] = [
      /[\p{L}\p{Co}\ufdd1]$/u.test(spoken.at(-1) ?? ''),
      /^[\p{L}\p{N}\p{Co}]/u.test(sentence.slice(position)),
    ];
    const said = `${isGlued || /^ /.test(value.text) ? ' ' : ''}${isTraced ? OPEN + words + CLOSE : words}${gluesOn ? ' ' : ''}`;
    if (said) spoken.push(said);
  }

  const pieces = restore(tidy(spoken.join('') + sentence.slice(position))).split(/[\ufdd0\ufdd1]/);
  let end = 0;
  const values = marked.map((value, index) => {
    const start = end + (pieces[2 * index]?.length ?? 0);
    end = start + (pieces[2 * index + 1]?.length ?? 0);
    return { value, start, end };
  });
  return { text: pieces.join(''), values };
}

function tidy(spoken: string): string {
  return spoken
    .replace(/ ?\ufdd0\ufdd1/g, `${OPEN}${CLOSE}`)
    .replace(/ +/g, ' ')
    .replace(/ (?=[,;:!?)]|\.(?!\.))|(?<=\() /g, '')
    .replace(/(?<!,),+(?=[\p{L}\ufdd0])/gu, ', ')
    .replace(/^[ ,]+|(?<![.\s])\.$/g, '')
    .trim();
}
