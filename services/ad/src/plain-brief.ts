import { type Fields, REVISE_FIELD } from '@backline/contracts';
import { MAX_CHARACTERS, TONE_WORDS } from './input.ts';

const ASKING = `(?:(?:please|(?:can|could|would) you|i(?:'d| would) like|(?:i|we) (?:need|want)|make|create|write|produce|generate|record|give)(?: me| us)?,? )*`;
/** "Make me an upbeat 15 second radio ad", and then the rest. */
const REQUEST = new RegExp(
  String.raw`^${ASKING}(?:an? )?(?<kind>(?:[\w:.,-]+ ){0,5}?)(?:ad|advert|advertisement|commercial|spot|promo)(?<rest>(?:[\s:,.!?].*)?)$`,
  'is',
);
const DURATION = /(?<![\w:.])(?:\d{0,2}:\d\d|\d+(?:\.\d+)?[ -]?(?:s|secs?|seconds?|min|minutes?))\b/i;
const SPELLED: Record<string, string> = {
  six: '6',
  ten: '10',
  fifteen: '15',
  twenty: '20',
  thirty: '30',
  sixty: '60',
  one: '1',
};
const SPELLED_DURATION = new RegExp(
  String.raw`\b(${Object.keys(SPELLED).join('|')})(?=[ -](?:second|minute))`,
  'i',
);
/** Where the business ends and the copy begins. */
const COPY_BEGINS =
  /:(?!\d)|\n| [-–—] |[,;] (?!(?:inc|llc|ltd)\b)|(?<!\b(?:mr|mrs|ms|dr|st|mt|bros|\p{L}))[.!?] | (?:saying|that says|about|announcing|promoting|advertising)\b:?/iu;
const LEGAL = /(?:^|\s)(?:legal(?: text)?|disclaimer|(?:small|fine) print): */i;

/**
 * Finds a brief in a sentence such as "a 15 second ad for Acme: half price on Friday". Text that does not
 * ask for an ad is the copy itself. What is not found is left out, so that the agent asks for it.
 */
export function readPlainBrief(text: string, given: ReadonlySet<string>): Fields {
  // Beside a revision's fields, text is a comment, and must not replace the copy.
  if (given.has(REVISE_FIELD) && given.size > 1) return {};
  if (text.length > MAX_CHARACTERS.copy + MAX_CHARACTERS.legal) return { copy: text };

  const label = LEGAL.exec(text);
  const legal = label ? text.slice(label.index + label[0].length) : undefined;
  const brief = text.slice(0, label?.index).trim();
  const request = readRequest(brief);
  return { ...(request ?? { copy: given.has('copy') ? undefined : brief || undefined }), legal };
}

function readRequest(brief: string): Fields | undefined {
  const { kind = '', rest } = REQUEST.exec(brief)?.groups ?? {};
  if (rest === undefined) return undefined;
  const split = COPY_BEGINS.exec(rest);
  const head = rest.slice(0, split?.index);
  const copy = split ? rest.slice(split.index + split[0].length).trim() : '';

  const description = kind.replace(SPELLED_DURATION, (word) => SPELLED[word.toLowerCase()] ?? word);
  const duration = DURATION.exec(description)?.[0];
  const adjectives = description
    .replace(DURATION, '')
    .toLowerCase()
    .split(/[\s,]+/)
    .filter(Boolean);
  const tone = adjectives.find((word) => TONE_WORDS.has(word));
  const business = /^ for (.+?)[.!?]?$/i.exec(head)?.[1];

  // "The best spot for pizza" is copy. Only words that describe an ad may stand before the noun.
  const describesAnAd = adjectives.every(
    (word) => TONE_WORDS.has(word) || /^(radio|audio|podcast|short|quick|new|long|and)$/.test(word),
  );
  if (!describesAnAd || (business === undefined && /\w/.test(head))) return undefined;
  return { business, duration, tone, copy: copy || undefined };
}
