import { anyOf, END, pattern, wordList } from './pattern.ts';

const CUE = '(?:sfx|fx|sound(?: effects?)?|music|jingle|bgm|audio|ambience|m[uú]sica|musique|musik)';
const SPEAKER = String.raw`(?:announcer|anncr|narrator|vo|v\.o\.|v/o|voice[- ]?over|locutora?|sprecher(?:in)?)`;
const ROLE = '(?:VOICE|HOST|SPEAKER|MAN|WOMAN|MALE|FEMALE|TAG|CTA|LEGAL|DISCLAIMER)';

/** A direction holds one of these... */
const ACTIONS = wordList(`
  music música musique musik jingle sting drumroll applause laughter pause pausa beat silence
  laughs laughing chuckles sighs gasps whispers whispering shouts shouting sings singing clears
  fade fades swells rings ringing chimes slams creaks honks revs sizzles sizzling cheers barks ding whoosh
  excited excitedly cheerful cheerfully warmly softly slowly quickly urgently upbeat smiling`);

/** ...and nothing but these besides, which keeps "(live music on Fridays)" and "(pause anytime)" spoken. */
const DETAILS = wordList(`
  a the and then in out up down under over to of with short long brief dramatic soft gentle warm loud bright
  background intro outro theme rock jazz piano guitar acoustic plays playing starts begins stops ends builds
  continues door doorbell bell phone horn car engine crowd dog cash register throat voice tone`);

const KNOWN_WORD = new RegExp(`^${anyOf([...ACTIONS, ...DETAILS])}$`, 'u');
const NAMED_CUE = new RegExp(
  String.raw`^\s*(?:(?:${CUE}|${SPEAKER})\s*(?::|[-–—]\s)|(?:sfx|sounds? of|${SPEAKER}\s*$)${END})`,
  'iu',
);
const ASIDE = /\[([^[\]]{1,200})\]|\(([^()]{1,200})\)|(?<!\*)\*([^*\n]{1,40})\*(?!\*)/g;

/** Only capitals mark a cue line: "Music: live every Friday" is copy, as is any line with an offer. */
const CUE_LINE = /^[ *_]*(?:SFX|FX|BGM|MUSIC|SOUND|JINGLE)[*_]*:[^\n$£€%]*$/gm;
const LABEL_END = String.raw`(?: ?\d)?(?: ?\([^()\n]{0,40}\))?[*_]{0,2} ?:[*_]{0,2}`;
const SPEAKER_LABEL = pattern('im')`(?<=^[ *_]{0,4}|[.!?\])] {1,4})${SPEAKER}${LABEL_END}`;
const ROLE_LABEL = pattern('m')`^[ *_]{0,4}${ROLE}${LABEL_END}`;

/** Removes cues and speaker labels. An aside in doubt stays, as it may be a legal condition. */
export function stripStageDirections(text: string): string {
  return text
    .replace(SPEAKER_LABEL, '\n')
    .replace(CUE_LINE, '')
    .replace(ROLE_LABEL, '\n')
    .replace(ASIDE, (aside, square?: string, round?: string, starred?: string) => {
      // Stars around a lone noun are emphasis: "We love *music*".
      if (starred && !/(?:s|pause)$/i.test(starred)) return aside;
      return isDirection(square ?? round ?? starred ?? '') ? ' ' : aside;
    });
}

function isDirection(aside: string): boolean {
  if (NAMED_CUE.test(aside)) return true;
  const words = aside.toLowerCase().match(/\p{L}+/gu) ?? [];
  return words.some((word) => ACTIONS.includes(word)) && words.every((word) => KNOWN_WORD.test(word));
}
