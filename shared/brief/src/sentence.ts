import { type Fact, findFacts } from '@backline/spoken';

const DEAL =
  /(?<![\w-]|\b(?:feel|I['’]m|I am|are you|toll) )(?:free|complimentary|half[ -](?:price|off)|bogof?|buy (?:\d|one|two|three|four)|(?:\d|two|three)[ -]for[ -](?:\d|one|two|the price)|no (?:interest|fees?|joining|payments?|cover|deposit|contracts?)|(?:\d+|\w+ty|five|ten|fifteen) (?:bucks|quid|off))\b/i;

/** Wording that marks terms and conditions. */
export const LEGAL_WORDS =
  /\b(?:(?:terms|conditions|restrictions|exclusions|fees?|charges|premium|criteria|T'?s? ?(?:&|and) ?C'?s?)(?: may)? appl|terms (?:and|&) conditions|while (?:supplies|stocks?) lasts?|limit (?:one|two|three|\d)|(?:one|two|\d) per (?:customer|person|household|table)|not valid|void where|cannot be combined|no cash value|no purchase necessary|subject to|see \w+ for details|participating (?:locations|stores)|member FDIC|insured by (?:the )?NCUA|(?:drink|gamble|play) responsibly|must be (?:18|21)|(?:with|on) approved credit|equal (?:housing|opportunity)|paid for by|authori[sz]ed (?:and regulated )?by|(?:results|savings|prices|speeds|rates) (?:may vary|vary|do not guarantee)|attorney advertising|not (?:available in all|all applicants|recommended (?:for|under)|included|a lender)|(?:charged|sold) separately|^excludes|licen[cs]e (?:number |no\.? |#)?\d|registered charity|sole discretion|gambling problem|over 18s only|information of members)/i;

/** Several questions are usually asked of one sentence in a row. */
let latest: { sentence: string; facts: Fact[] } | undefined;

export function holds(sentence: string, kinds: ReadonlyArray<Fact['kind']>): boolean {
  if (latest?.sentence !== sentence) latest = { sentence, facts: findFacts(sentence) };
  return latest.facts.some(({ kind }) => kinds.includes(kind));
}

/** What follows the first three letters in a row. */
export function afterAWord(text: string): string {
  return /\p{L}{3}(.*)/u.exec(text)?.[1] ?? '';
}

export function isOffer(sentence: string): boolean {
  return DEAL.test(sentence) || holds(sentence, ['price', 'percent']);
}

export function isContact(sentence: string): boolean {
  return holds(sentence, ['phone', 'address']);
}

export function asSentence(text: string): string {
  return /[\p{L}\p{N}%)+]$/u.test(text) ? `${text}.` : text;
}

/** A web address keeps its case. */
export function capitalised(text: string): string {
  return /^\S+[.@]\w\w|^\p{Ll}\p{Lu}/u.test(text) ? text : text.charAt(0).toUpperCase() + text.slice(1);
}

/** Only the letters and digits, for comparing wordings. */
export function fold(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** A pattern for any of these phrases as whole words, in any case. An apostrophe in one may be curly or missing. */
export function phrases(...lists: string[]): RegExp {
  const choices = lists.flatMap((list) => list.trim().split(/\s*,\s+|\s*\n\s*/)).filter(Boolean);
  return new RegExp(
    String.raw`(?<![\w'’-])(?:${choices.join('|').replaceAll("'", "['’]?")})(?![\w-]|['’](?!s\b))`,
    'i',
  );
}

/** Whether a listener hears the business's name in the text. */
export function names(text: string, business: string): boolean {
  // A web address does not tell a listener the name.
  const words = business.includes('.') ? text : text.replace(/(?<!\S)\S+\.\p{Ll}{2}\S*/gu, '');
  return fold(words.replaceAll('&', 'and')).includes(
    fold(business.replaceAll('&', 'and').replace(/^the |,? (?:inc|llc|ltd)\.?$/gi, '')),
  );
}
