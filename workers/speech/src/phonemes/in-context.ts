import { unstressed, VOWELS, weakened } from './phones.ts';

export interface Neighbours {
  /** The words on each side, in lower case. Empty at a pause. */
  before: string;
  after: string;
  /** How the next word sounds. */
  nextSound: string;
}

function words(list: string): Set<string> {
  return new Set(list.split(/\s+/));
}

/** Inside a phrase, these carry no stress, or only a light one. */
const UNSTRESSED =
  words(`and are as at be but by can for from had has have he her his if in is it it's its me my of or
  she than that them they was we were will with you your you're we're we've we'll you'll you've`);
const LIGHT = words("am i i'm into on our their so up us been does did would could should about");

/** Words that sound otherwise as verbs. */
// biome-ignore format: a table
const AS_VERBS = new Map(Object.entries({
  live: 'lˈɪv', lives: 'lˈɪvz', close: 'klˈOz', use: 'jˈuz', wind: 'wˈInd', record: 'ɹəkˈɔɹd', present: 'pɹizˈɛnt',
  produce: 'pɹədˈus', permit: 'pɜɹmˈɪt', refund: 'ɹifˈʌnd', refill: 'ɹifˈɪl', increase: 'ɪnkɹˈis', excuse: 'ɪkskjˈuz',
  estimate: 'ˈɛstəmˌAt', graduate: 'ɡɹˈæʤuˌAt', separate: 'sˈɛpɜɹˌAt', resume: 'ɹɪzˈum', convert: 'kənvˈɜɹt',
  address: 'ədɹˈɛs', conduct: 'kəndˈʌkt', object: 'əbʤˈɛkt',
}));
const BEFORE_A_VERB =
  words(`to i you we they who that will can can't could would should must may might don't won't not
  never please just let's we'll you'll they'll doors he she it people also then`);
const AFTER_A_VERB = words(
  'the a an your our my their it them this these those me us code promo coupon up like',
);
const BEFORE_A_NOUN = words('the a an your our my their its his her this no of for in fresh free so');

/** A word's sound where it stands in a phrase, given its sound alone. */
export function inContext(word: string, alone: string, { before, after, nextSound }: Neighbours): string {
  const isBeforeVowel = new RegExp(`^[ˈˌ]?[${VOWELS}]`).test(nextSound);
  const asVerb = AS_VERBS.get(word);
  if (asVerb && isVerb(word, before, after)) return asVerb;
  if (word === 'read' && /^(have|has|had|been|is|was|.*'ve)$/.test(before)) return 'ɹˈɛd';
  if (word === 'used' && after === 'to') return 'jˈust';
  if (word === 'lead' && /^(paint|pipes?|free)$/.test(after)) return 'lˈɛd';
  if (word === 'presents' && /^(christmas|birthday|holiday|the|your|of|for)$/.test(before))
    return 'pɹˈɛzənts';
  if (!after) return alone;
  if (word === 'a') return 'ɐ';
  if (word === 'an') return 'ɐn';
  if (word === 'the') return isBeforeVowel ? 'ði' : 'ðə';
  if (word === 'to') return isBeforeVowel ? 'tʊ' : 'tə';
  if (word === 'and') return 'ænd';
  if (UNSTRESSED.has(word)) return unstressed(alone);
  return LIGHT.has(word) ? weakened(alone) : alone;
}

function isVerb(word: string, before: string, after: string): boolean {
  if (BEFORE_A_NOUN.has(before)) return false;
  if (word === 'live' && /^(music|bands?|shows?|jazz|entertainment|comedy|on)$/.test(after))
    return before === 'we' || before === 'you';
  if (word === 'close' && /^(to|by)$/.test(after)) return false;
  if (word === 'close' && /^(at|on|early|soon)$/.test(after)) return true;
  if (word === 'use')
    return (after !== 'of' && after !== 'only' && after !== '') || BEFORE_A_VERB.has(before);
  return BEFORE_A_VERB.has(before) || AFTER_A_VERB.has(after);
}
