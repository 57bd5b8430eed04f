import { COURTESY, FORBIDS, INTRODUCTION, PRIVATE } from './cues.ts';
import { isDirection } from './directions.ts';
import type { Part } from './understood.ts';

/** Where a clause stands. It is `given` under a label for copy or after words that ask for it, and a `note` under any other. */
export type Setting = 'prose' | 'item' | 'given' | 'note' | 'quoted' | 'speech' | 'legal';

/** The smallest stretch of a brief that airs or does not. */
export interface Clause {
  text: string;
  setting: Setting;
  /** What it starts, if more than a clause. */
  starts?: 'sentence' | 'line' | 'paragraph';
  /** The punctuation between it and the clause before, within a sentence. */
  joint?: string;
  isBracketed?: boolean;
  /** What the layout or the wording leaves in no doubt. */
  settled?: Omit<Part, 'text'>;
  /** The words that its label stands for, such as "Open " for "Hours:". */
  prefix?: string;
}

const JOINING = String.raw`(?:but|so(?! you\b)|because|cause|cos|coz|cuz|bc|since(?! \d)|as(?! (?:well|low|little|many|much|we|you)\b| \W?\d)(?<!\b(?:low|little|such|same) as)|hence|though|although|tho|which|and(?= (?:I|we|they|he|she|it|its|my|our|their|that|there|you|don|do|make|keep|no|not|never|please|pls|say|also|maybe|just|then|can|could|thanks|the \w+ (?:is|are|was|has)|\w+ (?:is|are|was|has))\b)|also|oh and|btw|fyi|tbh|please|pls|plz|now that|not(?= \p{Sc}\d| \d[\d.]*%)|due to|saying|(?<=(?:know|out) )that|to (?:clear|get rid|shift|cover|beat|match))`;
/** Chat has no punctuation, so a clause is known by how it starts. */
const OPENING = String.raw`(?:don['’]?t|do not|skip|think|make it|keep it|(?<!tight )(?:my |our )?budget|no music|(?:fe)?male|thanks|thx|cheers|call|text|visit|i|im|i['’](?:m|d|ll|ve)|we|we['’](?:re|ve|ll|d)|they|theyre|he|she|my|its|it['’]s|\d\d ?(?:secs?|seconds?)\b(?! (?:ad|spot)))`;
const BOUND =
  '(?:but|so|and|also|just|please|pls|we|i|to|or|if|when|unless|that|what|because|cos|as|since|of|for|on|at|with|in|a|the|all|than|until|before|where|how|why|then|you|can|could|do|will|yes|which|though|tbh|btw|fyi|saying|who)';
/** A contact that no word leads up to. */
const BARE_CONTACT = String.raw`(?<=\p{L}{3})(?<!\b(?:call|text|ring|dial|phone|tel|visit|number|site|website|online|email|whatsapp|via|and|see|out|you|hotline|line|office)) (?=\d{3}-\d{4}|[\w-]+\.\p{Ll}{2,}\b)`;
/** In brackets, these are no aside: an area code, or what a price was or lacks. */
const PART_OF_THE_COPY = String.raw`(?:\d{2,5}|(?:normally|usually|regularly|reg\.?|was|worth|save|an?) \p{Sc}[\d,.]+(?: value)?|(?:plus|inc\w*\.?) (?:tax|VAT|GST))`;
const BREAK = new RegExp(
  String.raw`(?<!\d/\d\d?)\s[-–—/|]+\s|—|; |,(?! \d{4}\b|(?<=\d(?:st|nd|rd|th)?,) \d\d?(?:st|nd|rd|th)?(?:,| and| &)) |: |,? ?(?:\((?!${PART_OF_THE_COPY}\))|\)(?<!\(${PART_OF_THE_COPY}\))|[[\]]|<<|>>)[,.]? ?|\.{3} ?|(?<!\d(?= and \d)) (?=${JOINING}\b)|(?<!\b${BOUND}|having|holding|celebrating|\bfrom|\boff|\bby) (?=${OPENING}\b)|${BARE_CONTACT}`,
  'giu',
);
const AFTER_A_BAN =
  /^(?:and |but |so )?(?:just|instead|only|do|call|text|visit|book|make|keep)\b|\p{Sc}\d|\d%|\d\d ?sec/iu;
export const PRIVATELY = { role: 'neither', isPrivate: true } as const;

/** A sentence in its clauses, with those settled that a set phrase marks. */
export function split(sentence: string, setting: Setting, business: string): Clause[] {
  const start = business ? sentence.indexOf(business) : -1;
  const end = start + business.length;
  const breaks = [...sentence.matchAll(BREAK)]
    .map(({ 0: joint, index }) => ({ joint, index }))
    .filter(({ index }) => start < 0 || index < start || index >= end)
    // One word is no clause: "Jack and the Beanstalk".
    .filter(({ joint, index }) => joint !== ' ' || / |\w[.-]\w/.test(sentence.slice(0, index)));
  if (
    start > 0 &&
    /\b(?:for|from) $/i.test(sentence.slice(0, start)) &&
    sentence[end] === ' ' &&
    breaks.every(({ index }) => index !== end)
  )
    breaks.push({ joint: ' ', index: end });
  breaks.sort((a, b) => a.index - b.index);

  const clauses: Clause[] = [];
  let between = '';
  for (const [at, { joint, index }] of [{ joint: '', index: 0 }, ...breaks].entries()) {
    const from = index + joint.length;
    const text = sentence.slice(from, breaks[at]?.index);
    between += joint;
    if (/[\p{L}\d]/u.test(text)) {
      const isBracketed = endsInBrackets(sentence.slice(0, from));
      const before = clauses.at(-1)?.settled;
      // What must not be mentioned may be a list or have a reason, and a private remark may end in its number.
      const isListed = before?.role === 'direction' && !AFTER_A_BAN.test(text);
      const goesOn =
        before?.isPrivate &&
        (isListed ||
          (/^[\d ()+-]+\W*$/.test(text) &&
            /phone|cell|mobile|calls?\b|text|reach/i.test(sentence.slice(0, from))));
      clauses.push({
        text,
        setting,
        joint: between,
        isBracketed,
        settled: goesOn ? before : cueIn(text, setting, isBracketed),
      });
      between = '';
    } else between += text;
  }
  const last = clauses.at(-1);
  if (last) last.text += between;
  return clauses;
}

function endsInBrackets(text: string): boolean {
  const lastOf = (...marks: string[]): number => Math.max(...marks.map((mark) => text.lastIndexOf(mark)));
  return lastOf('(', '[', '<<') > lastOf(')', ']', '>');
}

/** The lines of a script may say anything: "Between you and me, Marge…". */
function cueIn(text: string, setting: Setting, isBracketed: boolean): Clause['settled'] {
  if ((setting === 'speech' || setting === 'quoted') && !isBracketed) return undefined;
  if (FORBIDS.test(text)) return { role: 'direction', isPrivate: true };
  if (setting === 'legal') return undefined;
  if (PRIVATE.test(text) && !/\byour (?:\w+ )?(?:invoices|budget|bill)|^(?:on a|being) .*\?$/i.test(text))
    return PRIVATELY;
  if (isDirection(text)) return { role: 'direction' };
  if (
    setting === 'prose' &&
    INTRODUCTION.test(text) &&
    !/\d/.test(text) &&
    /^\S+ (?:is )?\p{Lu}|^\p{Ll}/u.test(text)
  )
    return PRIVATELY;
  return COURTESY.test(text) && setting !== 'given' ? PRIVATELY : undefined;
}
