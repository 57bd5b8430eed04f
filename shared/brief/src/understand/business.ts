import { anyOf, findFacts, holdsStreetAddress, wordList } from '@backline/spoken';
import { fold } from '../sentence.ts';
import { IMPERATIVE } from './cues.ts';
import { type Item, probabilities, type Weights } from './tagger.ts';

/** Words that end the names of businesses. */
export const TRADE_WORD = new RegExp(
  `^${anyOf(
    wordList(`academy agency air appliances associates auto automotive autos bakery bakehouse bank bar barbecue barbers barbershop barn
      bbq bikes charters fence games painting players alterations bistro books boutique bowl brewery brewing bridal bros brothers builders burgers butchers cafe café camp care carpets
      cars casino catering center centre chevrolet chiropractic church cinema cleaners cleaning clinic club co coffee college
      company construction cycles dairy deli dental dentistry depot diagnostics diner electric electrical electronics emporium
      estates express eyecare fair farm farms festival financial fitness flooring floors florist flowers foods ford foundation
      furniture gallery garage garden gardens glass golf grill grocery grooming group gym hardware health heating homes honda
      hospital hotel house hvac inc inn institute insurance jewelers jewellers jewelry kitchen landscaping lanes law lawyers legal
      lettings library llc llp lodge ltd marina market mart mattress meats medical mortgage motors movers mowers museum nails
      nursery opticians optical orchard outfitters outlet pantry park parlor parlour pharmacy physio pizza pizzeria playhouse
      plumbing pools preschool pub ranch realty rentals repair rescue resort restaurant roofing salon school seafood services
      shop society solar solicitors sons spa sports storage store stores stoves studio supermarket supply sweets tacos taqueria
      tavern theater theatre tire tires tours toyota travel trattoria tyres union vet vets veterinary vineyard warehouse wash
      wellness windows winery wines works yoga irrigation taxidermy septic pawn towing tattoo tutoring moving propane freight fireworks removal`),
  )}[.,]?$`,
  'i',
);

const NAME_WORD = String.raw`(?:(?:Dr|St|Mr|Mrs|Mt|Bros|\p{Lu})\.|\p{Lu}[\p{L}\d'’&-]*|\d+\p{L}+)`;
/** Words with capitals, and the small ones that names hold. */
export const NAME = String.raw`${NAME_WORD}(?: (?:(?:&|\+|and|of|of the|the|de|del|la|as|for|n['’]?|['’]n['’]?|on|by|\d+) )?${NAME_WORD}){0,6}(?:,? (?:Inc|Ltd|Co)\b\.?|, LL[CP])?`;

const WHOLE_NAME = new RegExp(`^${NAME}$`, 'u');
/** What a name with no capitals may follow. */
const BEFORE_A_NAME = /(?:^|\b(?:for|from|at|is|its|it['’]s|called|with|run|own|so)|[,.:;!?]|w\/) ?$/i;
const OPENS_A_SENTENCE =
  /^(?:For|So|At|Call|Visit|Hi|Hello|Dear|We['’]re|I['’]m|It['’]s(?! An? )|Revision|Script|Hola|Copy|Spot|Ad) /;
const LONGEST_NAME = 6;
const LIKELY_ENOUGH = { firm: 0.04, other: 0.2 };

export interface Candidate extends Item {
  name: string;
}

/** The business that a text is about. `requested` is the name that follows its words "an ad for". */
export function findBusiness(
  text: string,
  requested: string | undefined,
  weights: Weights,
): string | undefined {
  const candidates = candidatesIn(text, requested).map((one) => ({
    ...one,
    likelihood: probabilities([one], weights)[0] ?? 0,
  }));
  const [best] = candidates.sort((a, b) => b.likelihood - a.likelihood);
  const isTrade = TRADE_WORD.test(best?.name.replace(/^.* /, '') ?? '') && best?.name.includes(' ');
  const isFirm = isTrade || best?.name.includes(' & ');
  if (!best || best.likelihood < LIKELY_ENOUGH[isFirm ? 'firm' : 'other']) return requested;
  // "Stitch in Time Alterations" is one name, where "Acme in Dayton" is a name and a place.
  const opening = /(?<=\p{Ll} )\p{Lu}\p{Ll}+ in $/u.exec(text.slice(0, text.indexOf(best.name)))?.[0];
  return (isTrade && opening ? opening : '') + best.name;
}

/** Every run of words that could be the name, with what bears on whether it is. After a change here, run `npm run train`. */
export function candidatesIn(text: string, requested: string | undefined): Candidate[] {
  const hosts = findFacts(text).flatMap(({ kind, value }) =>
    kind === 'address' ? fold(value.replace(/^.*@|\/.*$/g, '').split('.')[0] ?? '') : [],
  );
  const found = new Map<string, { name: string; features: Set<string>; count: number }>();
  for (const { name, start } of spansIn(text, requested)) {
    const own = found.get(fold(name)) ?? {
      name,
      features: new Set(ofName(name, hosts, requested)),
      count: 0,
    };
    const [before, after] = [
      text.slice(Math.max(0, start - 40), start),
      text.slice(start + name.length, start + name.length + 30),
    ];
    for (const feature of ofPlace(name, before, after)) own.features.add(feature);
    // A heading may shout what the text then writes properly.
    found.set(fold(name), { ...own, name: /\p{Ll}/u.test(own.name) ? own.name : name, count: own.count + 1 });
  }
  return [...found.values()].map(({ name, features, count }) => ({
    name,
    features: [...features, `${Math.min(count, 3)} times`],
    link: [],
  }));
}

function spansIn(text: string, requested: string | undefined): Array<{ name: string; start: number }> {
  const words = [
    ...text.matchAll(
      /(?:Dr|St|Mr|Mrs|Mt|Bros|Co|Inc|\p{Lu})\.(?= )|[\p{L}\d&+][\p{L}\d'’&-]*(?![\p{L}\d'’&-]|[.@]\w)/gu,
    ),
  ];
  const spans = words.flatMap(({ index: start }, at) =>
    words.slice(at, at + LONGEST_NAME).flatMap((last) => {
      const name = text.slice(start, last.index + last[0].length);
      const isTitled = WHOLE_NAME.test(name) && !OPENS_A_SENTENCE.test(name);
      const isPlain =
        !/^(?:my|our|an?|this) /.test(name) &&
        /^[\p{Ll}\d][\p{Ll}\d'’& -]+$/u.test(name) &&
        BEFORE_A_NAME.test(text.slice(Math.max(0, start - 8), start)) &&
        (TRADE_WORD.test(last[0]) ||
          /\b(?:for|from|called) $/.test(text.slice(Math.max(0, start - 8), start)));
      const names = isTitled && /\S \S+['’]s$/.test(name) ? [name, name.slice(0, -2)] : [name];
      return isTitled || isPlain ? names.map((one) => ({ name: one, start })) : [];
    }),
  );
  const isNew = requested && !spans.some(({ name }) => name === requested);
  return isNew ? [...spans, { name: requested, start: text.indexOf(requested) }] : spans;
}

function ofName(name: string, hosts: string[], requested: string | undefined): string[] {
  const words = name.toLowerCase().split(' ');
  const stem = fold(
    words
      .filter((word) => word !== 'the')
      .slice(0, 2)
      .join('')
      .replace('&', 'and'),
  );
  const signs = {
    name: true,
    [`${words.length} words`]: true,
    [`first ${words[0]}`]: true,
    [`last ${words.at(-1)}`]: true,
    requested: name === requested,
    'requested with capitals': name === requested && /^\p{Lu}/u.test(name),
    'within the requested': name !== requested && requested?.includes(name),
    'holds the requested': name !== requested && name.includes(requested ?? '\n'),
    'ends with a trade': words.length > 1 && TRADE_WORD.test(words.at(-1) ?? ''),
    'starts with a trade': TRADE_WORD.test(words[0] ?? ''),
    'holds a trade': words.slice(1).some((word) => TRADE_WORD.test(word)),
    possessive: /^\S+['’]s\b/i.test(name),
    street: holdsStreetAddress(`1 ${name}`),
    imperative: IMPERATIVE.test(name),
    small: !/\p{Lu}/u.test(name),
    capitals: !/\p{Ll}/u.test(name),
    'starts a host': hosts.some(
      (host) => stem.length > 4 && host.length > 4 && (host.startsWith(stem) || stem.startsWith(host)),
    ),
    host: hosts.includes(fold(name)),
  };
  return [
    ...Object.keys(signs).filter((sign) => signs[sign]),
    ...words.slice(1, -1).map((word) => `inner ${word}`),
  ];
}

function ofPlace(name: string, before: string, after: string): string[] {
  const tokens = (text: string): string[] =>
    (text.match(/\p{L}+|\d+|[^ ]/gu) ?? []).map((token) => token.replace(/\d+/, '0'));
  const [last = '^', earlier = '^'] = tokens(before).reverse();
  const [next = '$', later = '$'] = tokens(after);
  const shape = (token: string): string =>
    TRADE_WORD.test(token) ? 'trade' : token.replace(/\p{Lu}+/gu, 'A').replace(/\p{Ll}+/gu, 'a');
  // Whether more capitals adjoin it. A sentence's first word has one anyway.
  const left = /(?:^|[.!?:\n] ?)\s*\p{Lu}\S* $/u.test(before)
    ? 'opened'
    : /\p{Lu}[\p{L}'’]* (?:& )?$/u.test(before)
      ? 'cut'
      : 'whole';
  const right = /^(?:['’]s)? (?:& )?\p{Lu}/u.test(after) ? 'cut' : 'whole';
  const kind = `${shape(name.charAt(0))}${name.includes(' ') ? ' a' : ''}`;
  return [
    `${left} ${right} ${kind}`,
    `${left} ${right} ${kind} ${shape(name.replace(/^.* /, ''))}`,
    ...(left === 'opened' ? [`opened by ${last.toLowerCase()}`] : []),
    ...[`< ${last}`, `< ${earlier} ${last}`, `<< ${earlier}`, `> ${next}`, `> ${next} ${later}`].map((one) =>
      one.toLowerCase(),
    ),
    ...[
      `<~ ${shape(last)}`,
      `<~ ${shape(earlier)} ${shape(last)}`,
      `>~ ${shape(next)}`,
      `>~ ${shape(next)} ${shape(later)}`,
    ],
  ];
}

/** The name in an answer such as "It's called Iron Works." */
export function businessInAnswer(answer: string): string {
  const lead =
    /^(?:(?:oh|sorry|sure|yes|ok|okay|hi)\W+)*(?:(?:it['’]?s|it is|we['’]re|we are|that['’]s|this is|(?:the|my|our) (?:\w+ ){0,2}?(?:ad|name|business|company|shop|store|client|gym|restaurant|place)(?:['’]s name| name)? is)(?: (?:called|named|for))?|called|for|the name['’]s) /i;
  const name = answer
    .trim()
    .replace(lead, '')
    .replace(/,? (?:thanks|thank you|please)\W*$/i, '');
  // "It's A Wrap" is a name as it stands.
  const isTitle = /^(?:It['’]s|That['’]s|For|We Are|This Is) (?:A|An|All|Just|My|Your|About)\b/.test(
    answer.trim(),
  );
  return (isTitle ? answer.trim() : name)
    .replace(/^["“](.*)["”]\.?$/, '$1')
    .replace(/(?<!\b(?:inc|ltd|co|bros|jr))\.$/i, '');
}
