import { type Fields, REVISE_FIELD } from '@backline/contracts';
import { MAX_CHARACTERS, TONE_WORDS } from './input.ts';
import { LENGTH, toDuration } from './spoken-length.ts';

const ASKING =
  /^(?:(?:please|(?:can|could|would) you|i(?:['’]d| would) like|(?:i|we) (?:need|want)|make|create|write|produce|generate|record|give)(?: me| us)?,? )+/i;
/** "An upbeat 15 second radio ad", and then the rest. */
const AN_AD =
  /^(?<kind>(?:[\w:.,-]+ ){0,7}?)(?<noun>ad|advert|advertisement|commercial|spot|promo)(?<rest>(?:[\s:,.!?].*)?)$/is;
const PLAIN_KINDS = /^(an?|radio|audio|podcast|short|quick|new|long|and)$/;

const DURATION = new RegExp(String.raw`(?<![\w:.])(?:${LENGTH})\b`, 'i');
/** A length or a tone after the business: "for Acme (15s)", "for Acme that is 15 seconds long", "in a calm tone". */
const AFTERTHOUGHT = new RegExp(
  String.raw`(?:, | \(|,? (?:and )?(?:that is|that['’]s|that lasts|lasting|of|in an?|with an?) )(${LENGTH}|${[...TONE_WORDS.keys()].join('|')})(?: (?:long|tone|voice|style))?\)?(?=[,:.]|$| [a-z–—-])`,
  'i',
);

/** Where the business ends and the copy begins. Words that are capitalised may be part of a name. */
const COPY_BEGINS =
  /:(?!\d)|\n| [-–—] |;|, (?![\p{Lu}&][^:!?\n]{0,40}:|(?:Inc|LLC|Ltd)\b)|(?<!\b(?:Mr|Mrs|Ms|Dr|St|Mt|Bros|\p{L}))[.!?] (?![-–—])| (?:saying|that says|about|announcing|promoting|advertising|offering|featuring|with(?! \p{Lu}))\b:?/u;
/** Signs that more than a name was taken for the business, which is then better asked for. */
const NOT_A_NAME = /[$£€%]| (?:that|which|who|where|is|has) |(?:\S+ ){7}/;
/** "For my bakery" names nobody, and must not be read on air. */
const UNNAMED = /^(?:my|our) /;

const LEGAL =
  /(?<=^|\n|[.!?;] )(?:legal(?: text)?|disclaimer|(?:small|fine) print): *|(?<=\s)(?:disclaimer|legal text): */i;

/** Words that only point at a file sent with them, and so must not become copy that overrides it. */
const THE_FLYER =
  '(?:(?:this|the|my|our|attached) ){1,2}(?:fl[yi]er|leaflet|poster|pdf|image|picture|photo|scan|file|attachment)(?: attached)?';
const FROM_THE_FLYER = new RegExp(
  String.raw`,? (?:from|of|for|out of|using|with|based on) (?:${THE_FLYER}\b|this(?=\W*$))(?:,? please)?`,
  'i',
);
const ONLY_THE_FLYER = new RegExp(
  String.raw`^(?:please )?(?:(?:here['’]s|here is|this is|see|use|read) )?(?:${THE_FLYER}|attached|(?:fl[yi]er|pdf)(?: attached)?)\W*$`,
  'i',
);
const FLYER_INTO = new RegExp(`^(?:please )?(?:turn|make|convert) (?:${THE_FLYER}|this) (?:in)?to `, 'i');

/** "A spring radio campaign", where "a song about a campaign" and "Join our campaign" are something else. */
const A_CAMPAIGN =
  /^(an? (?:(?!(?:about|of|for|on) )[\w-]+,? ){0,3}?)?(?:radio )?(?:(?:ad|advertising|marketing) )?campaign(?=$|[:.,!?\n]| (?:for|from|out of|using|with|based on) )/i;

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
  const copy = ONLY_THE_FLYER.test(brief) ? '' : brief;
  return { ...(readRequest(brief) ?? { copy: copy || undefined }), legal };
}

export function asksForAnAd(text: string): boolean {
  return Object.values(readRequest(text) ?? {}).some(Boolean);
}

export function asksForACampaign(text: string): boolean {
  return A_CAMPAIGN.test(withoutAsking(text));
}

/** A campaign is asked for as an ad is, but its lengths are fixed. */
export function readPlainCampaign(text: string, given: ReadonlySet<string>): Fields {
  const asAnAd = asksForACampaign(text) ? withoutAsking(text).replace(A_CAMPAIGN, '$1ad') : text;
  const { duration, ...fields } = readPlainBrief(asAnAd, given);
  return fields;
}

function withoutAsking(text: string): string {
  return text.trim().replace(FLYER_INTO, '').replace(ASKING, '');
}

function readRequest(brief: string): Fields | undefined {
  const groups = AN_AD.exec(withoutAsking(brief))?.groups;
  if (!groups) return undefined;
  let { kind = '', noun = '', rest = '' } = groups;
  const pointer = FROM_THE_FLYER.exec(rest);
  if (pointer && pointer.index <= endOfHead(rest)) rest = rest.replace(pointer[0], '');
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
  const length = DURATION.exec(kind)?.[0];
  const adjectives =
    kind
      .replace(DURATION, '')
      .toLowerCase()
      .match(/[\w-]+/g) ?? [];

  // "The best spot for pizza" and "Commercial cleaning" are copy, though they hold a word for an ad.
  const isPlain = adjectives.every((word) => TONE_WORDS.has(word) || PLAIN_KINDS.test(word));
  const isRequest = ASKING.test(brief) || length || isPlain || (/^an? /i.test(kind) && /^ad/i.test(noun));
  if (!isRequest || (business === undefined && /\w/.test(head))) return undefined;

  const wishes = {
    duration: length && toDuration(length),
    tone: adjectives.find((word) => TONE_WORDS.has(word)),
  };
  if (business && NOT_A_NAME.test(business)) return wishes;
  const copy = rest.slice(head.length).replace(COPY_BEGINS, '').trim() || undefined;
  return { ...wishes, business: UNNAMED.test(business ?? '') ? undefined : business, copy };
}

function endOfHead(rest: string): number {
  return COPY_BEGINS.exec(rest)?.index ?? rest.length;
}
