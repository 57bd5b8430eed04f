import { type Fields, REVISE_FIELD } from '@backline/contracts';
import { MAX_CHARACTERS, TONE_WORDS } from './input.ts';

const ASKING =
  /^(?:(?:please|(?:can|could|would) you|i(?:['’]d| would) like|(?:i|we) (?:need|want)|make|create|write|produce|generate|record|give)(?: me| us)?,? )+/i;
/** "An upbeat 15 second radio ad", and then the rest. */
const AN_AD =
  /^(?:an? )?(?<kind>(?:[\w:.,-]+ ){0,5}?)(?:ad|advert|advertisement|commercial|spot|promo)(?<rest>(?:[\s:,.!?].*)?)$/is;
const PLAIN_KINDS = /^(radio|audio|podcast|short|quick|new|long|and)$/;

const SPELLED = new Map(
  Object.entries({
    one: 1,
    six: 6,
    ten: 10,
    fifteen: 15,
    twenty: 20,
    thirty: 30,
    'forty-five': 45,
    sixty: 60,
  }),
);
const LENGTH = String.raw`\d{0,2}:\d\d|(?:\d+(?:\.\d+)?|${[...SPELLED.keys()].join('|')})[ -]?(?:s|secs?|seconds?|min|minutes?)`;
const DURATION = new RegExp(String.raw`(?<![\w:.])(?:${LENGTH})\b`, 'i');
/** A length or a tone after the business, as in "for Acme, 15 seconds, calm: ...". */
const AFTERTHOUGHT = new RegExp(
  String.raw`(?:, | \()(${LENGTH}|${[...TONE_WORDS.keys()].join('|')})(?: long| tone)?\)?(?=[,:]|\.?$|\. )`,
  'i',
);

/** Where the business ends and the copy begins. */
const COPY_BEGINS =
  /:(?!\d)|\n| [-–—] |[,;] (?!(?:inc|llc|ltd)\b)|(?<!\b(?:mr|mrs|ms|dr|st|mt|bros|\p{L}))[.!?] (?![-–—])| (?:saying|that says|about|announcing|promoting|advertising)\b:?/iu;
const LEGAL =
  /(?<=^|\n|[.!?;] )(?:legal(?: text)?|disclaimer|(?:small|fine) print): *|(?<=\s)(?:disclaimer|legal text): */i;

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
  return { ...(readRequest(brief) ?? { copy: brief || undefined }), legal };
}

function readRequest(brief: string): Fields | undefined {
  const groups = AN_AD.exec(brief.replace(ASKING, ''))?.groups;
  if (!groups) return undefined;
  let { kind = '', rest = '' } = groups;
  for (
    let found = AFTERTHOUGHT.exec(rest);
    found && found.index <= endOfHead(rest);
    found = AFTERTHOUGHT.exec(rest)
  ) {
    kind += ` ${found[1]}`;
    rest = rest.replace(found[0], '');
  }
  const head = rest.slice(0, endOfHead(rest));
  const business = /^ for (.+?)(?:(?<!inc|ltd|co)[.!?])?$/i.exec(head)?.[1];
  const duration = DURATION.exec(kind)?.[0].replace(/^[a-z]+(-five)?/i, (word) =>
    String(SPELLED.get(word.toLowerCase()) ?? word),
  );
  const adjectives =
    kind
      .replace(DURATION, '')
      .toLowerCase()
      .match(/[\w-]+/g) ?? [];

  // "The best spot for pizza" and "Commercial cleaning" are copy, though they hold a word for an ad.
  const isRequest =
    ASKING.test(brief) ||
    duration ||
    adjectives.every((word) => TONE_WORDS.has(word) || PLAIN_KINDS.test(word));
  if (!isRequest || (business === undefined && /\w/.test(head))) return undefined;
  const copy = rest.slice(head.length).replace(COPY_BEGINS, '').trim() || undefined;
  return { business, duration, tone: adjectives.find((word) => TONE_WORDS.has(word)), copy };
}

function endOfHead(rest: string): number {
  return COPY_BEGINS.exec(rest)?.index ?? rest.length;
}
