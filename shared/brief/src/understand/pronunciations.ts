import { fold } from '../sentence.ts';
import { TRADE_WORD } from './business.ts';

const WORD = String.raw`[\p{L}'’-]+`;
/** Tried only where a word starts, and not again from each of its letters. */
const WHOLE_WORD = String.raw`(?<![\p{L}'’-])${WORD}`;
const SOUND = `["“'‘]?((?:${WORD} ){0,3}?${WORD})["”'’]?(?=$|[.,;:!)(]| (?:not|please|btw|by the way|and|as in|like|so|[-–—]))`;

/** "Nguyen is pronounced Win", "say it KIRK-en-doll", "Solenne = so-LEN". */
const PRONOUNCES = new RegExp(
  String.raw`(?:(${WHOLE_WORD}) (?:is |it['’]?s )?)?\(?(?:\bpronounced?(?: it)?|\bpron\.|\bsay it|\bis said|\bsounds like)(?: (?:as|like))?:? ${SOUND}|(${WHOLE_WORD}) (?:=|is) ["“]?(\p{L}*(?:\p{Ll}-\p{Lu}{2}|\p{Lu}{2}-\p{Ll})[\p{L}-]*)`,
  'iu',
);
const STRESSED = /\p{Ll}-\p{Lu}{2}|\p{Lu}{2}-\p{Ll}/u;

export function pronounces(text: string): boolean {
  const [found = '', , sound = '', , respelt] = PRONOUNCES.exec(text) ?? [];
  return /pron/i.test(found) || STRESSED.test(respelt ?? sound);
}

/** A sound with no word of its own is taken for the least ordinary word of the business's name. */
export function pronunciationIn(text: string, business = ''): Record<string, string> {
  const [, named, given, equated, respelt] = (pronounces(text) && PRONOUNCES.exec(text)) || [];
  const sound = given ?? respelt;
  if (!sound) return {};
  const word = named ?? equated ?? '';
  const names = business
    .split(' ')
    .filter((one) => /\p{L}{2}/u.test(one) && !TRADE_WORD.test(one) && !/^(?:the|and|of|dr\.?)$/i.test(one));
  const alike = names.find((one) => fold(one)[0] === fold(sound)[0]);
  const isNamed =
    !/^(?:it['’]?s?|name|that['’]?s?|which|and|is|be|please|)$/i.test(word) && !TRADE_WORD.test(word);
  const count = sound.split(' ').length;
  const key =
    count > 1 && count === names.length && business.includes(names.join(' '))
      ? names.join(' ')
      : isNamed
        ? word
        : (alike ?? names[0]);
  if (!key) return {};
  // "Win" is for "Nguyen", and leaves the ending of "Nguyen's" to be said.
  return { [/[sz]$/i.test(sound) ? key : key.replace(/['’]s$/i, '')]: sound };
}
