import { findFacts, holdsStreetAddress } from '@backline/spoken';
import { afterAWord, fold, isContact, isOffer, LEGAL_WORDS } from '../sentence.ts';
import { ABOUT_THE_AD, CHATTER, COURTESY } from './cues.ts';
import { hasWish } from './directions.ts';
import { ON_AIR } from './flight.ts';
import type { Clause, Setting } from './split-sentence.ts';
import type { Part } from './understood.ts';
import { askedFor } from './wrappers.ts';

/**
 * How likely a clause must be to be copy, before it airs. Least is asked of words that were given as the copy, and most
 * of a sentence with no offer, contact or name, which an ad can do without. A note beside a script, or on the booking, is suspect.
 */
const ENOUGH = { dictated: 0.15, given: 0.4, vital: 0.62, other: 0.82, suspect: 0.96 };
const DICTATED: readonly Setting[] = ['speech', 'quoted', 'legal'];
/** An offer or a contact that falls short is asked about, and the only offer even if it falls far short. */
const ASKED = { vital: 0.35, onlyOffer: 0.08 };
/** An order about what was said just before it: "but don't say that". */
const POINTS_BACK =
  /\b(?:mention|say|air|include|put|leave|keep|read|use|know|name|tell \w+) (?:any of |all )?(?:that|this|it|those|these|them)\b(?! \w+ (?:is|are|was)\b)|\b(?:that|this|which)(?:['’]s| is| bit is| part is) (?:not for|between|just for|private|confidential|off)|^\W*(?:not for|off[ -]|between us\W*$)/i;
/** Bare dates, and counts of spots. */
const BOOKING =
  /^\d\d?\/\d\d? ?(?:-|through|thru|to) ?\d\d?\/\d\d?\W*$|(?<![\d.,\p{Sc}])\d+ ?(?:x|spots|pairs)?(?:\/wk| (?:spots|pairs) (?:a|per))/iu;
/** What is left out gets a warning, unless it is less likely than this to be copy. */
const DOUBTED = 0.04;
const EMPTY = /^(?:none|n\/?a|nil|no|tb[acd]|-)\W*$/i;
const FILLER =
  /^(?:(?:and|but|so|also|oh|ok|okay|um|uh|well|yeah|anyway|basically|saying|that(?= \w+ \w)|about),? )+/i;

type Verdict = Omit<Part, 'text'>;

/** What is asked of a sentence for each of its clauses, of which it may have thousands. */
interface Sentence {
  clauses: Clause[];
  text: string;
  hasStreet: boolean;
  /** In the clauses that are settled, and in the others. */
  hasBooking: { settled: boolean; open: boolean };
  hasPrivate: boolean;
  /** Something private that is neither an aside nor a courtesy. */
  hasConfidence: boolean;
  hasOffer: boolean;
  isVital: boolean;
}

interface Message {
  clauses: readonly Clause[];
  /** The sentence of each clause. */
  sentences: Sentence[];
  /** How many clauses are not settled. */
  open: number;
  sentencesWithOffers: number;
  hasScript: boolean;
}

/** Joins the clauses of each sentence that share a fate. `likelihoods` say how likely each is to be copy. */
export function partsOf(clauses: readonly Clause[], likelihoods: readonly number[], business = ''): Part[] {
  const likelihoodAt = (at: number): number => likelihoods[at] ?? 0;
  const message = survey(clauses, business);
  const { sentences } = message;
  const passes = clauses.map(
    ({ text }, at) =>
      likelihoodAt(at) >= enoughFor(message, at, business) && !isTakenBack(message, at) && !EMPTY.test(text),
  );
  const hasOffer = clauses.some(({ text }, at) => passes[at] && isOffer(text));
  // Of two phone numbers in a message, one is often the sender's.
  const phones = clauses.flatMap(({ text, setting }, at) =>
    passes[at] && !DICTATED.includes(setting)
      ? findFacts(text).flatMap(({ kind, value }) => (kind === 'phone' ? { at, value } : []))
      : [],
  );
  const [surest] = phones.toSorted((a, b) => likelihoodAt(b.at) - likelihoodAt(a.at));
  const isSecondPhone = (at: number): boolean =>
    phones.some(
      (phone) =>
        phone.at === at && phone.value !== surest?.value && sentences[at] !== sentences[surest?.at ?? at],
    );

  const verdicts = clauses.map(({ text, settled, setting }, at): Verdict => {
    if (settled) return settled;
    if (isTakenBack(message, at)) return { role: 'neither', isPrivate: true };
    if (passes[at] && !isSecondPhone(at)) return { role: setting === 'legal' ? 'legal' : 'copy' };
    const isCorrection = clauses[at + 1]?.settled && /^not \W?\d/.test(clauses[at + 1]?.text ?? '');
    const least = isCorrection ? 0 : isOffer(text) && !hasOffer ? ASKED.onlyOffer : ASKED.vital;
    if (likelihoodAt(at) >= least && (isOffer(text) || isContact(text)) && !hasWish(text))
      return { role: 'unsure' };
    const isSteering = hasWish(text) || ABOUT_THE_AD.test(text);
    return {
      role: isSteering ? 'direction' : 'neither',
      isDoubted: likelihoodAt(at) >= DOUBTED || isContact(text) || isOffer(text),
    };
  });
  return runsOf(clauses, verdicts).map(({ clauses: run, ...verdict }) => worded(run, verdict));
}

/** For finished copy, which airs as it is. */
export function asCopy(clauses: readonly Clause[]): Part[] {
  const verdicts = clauses.map(({ setting }): Verdict => ({ role: setting === 'legal' ? 'legal' : 'copy' }));
  return runsOf(clauses, verdicts).map(({ clauses: run, role }) => ({ text: textOf(run), role }));
}

function runsOf(
  clauses: readonly Clause[],
  verdicts: readonly Verdict[],
): Array<Verdict & { clauses: Clause[] }> {
  const runs: Array<Verdict & { clauses: Clause[] }> = [];
  for (const [at, clause] of clauses.entries()) {
    const [last, verdict = { role: 'neither' }] = [runs.at(-1), verdicts[at]];
    const isAlike = last?.role === verdict.role && last.isPrivate === verdict.isPrivate;
    if (last && isAlike && !clause.starts && (last.said ?? verdict.said) === undefined)
      last.clauses.push(clause);
    else runs.push({ ...verdict, clauses: [clause] });
  }
  return runs;
}

function survey(clauses: readonly Clause[], business: string): Message {
  const starts = clauses.flatMap((clause, at) => (clause.starts || at === 0 ? at : []));
  const sentences = starts.map((start, index) =>
    sentenceOf(clauses.slice(start, starts[index + 1]), business),
  );
  return {
    clauses,
    sentences: sentences.flatMap((sentence) => sentence.clauses.map(() => sentence)),
    open: clauses.filter(({ settled }) => !settled).length,
    sentencesWithOffers: sentences.filter(({ hasOffer }) => hasOffer).length,
    hasScript: clauses.some(({ setting }) => setting === 'speech' || setting === 'quoted'),
  };
}

function sentenceOf(clauses: Clause[], business: string): Sentence {
  const open = clauses.flatMap(({ text, settled }) => (settled ? [] : text));
  const isVital = (words: string): boolean =>
    isContact(words) ||
    holdsStreetAddress(words) ||
    /^(?:the )?(?:sale|offer|deal) (?:ends|runs|starts)\b/i.test(words) ||
    (business !== '' && words.includes(business));
  const text = textOf(clauses);
  const hasOffer = open.some(isOffer);
  return {
    clauses,
    text,
    hasStreet: holdsStreetAddress(text),
    hasBooking: {
      settled: clauses.some((one) => one.settled && (ON_AIR.test(one.text) || BOOKING.test(one.text))),
      open: open.some((words) => BOOKING.test(words)),
    },
    hasPrivate: clauses.some(({ settled }) => settled?.isPrivate),
    hasConfidence: clauses.some(
      (one) => one.settled?.isPrivate && !one.isBracketed && !COURTESY.test(one.text),
    ),
    hasOffer,
    isVital: hasOffer || open.some(isVital),
  };
}

function enoughFor(message: Message, at: number, business: string): number {
  const { clauses } = message;
  const { text = '', setting = 'prose', isBracketed, starts, prefix } = clauses[at] ?? {};
  const sentence = message.sentences[at];
  if (prefix || !sentence) return 0;
  if (isBracketed && !LEGAL_WORDS.test(text)) return ENOUGH.other;
  // All that follows "an ad for Acme:" cannot be a remark.
  if (message.open === 1 && at > 0 && !starts && !clauses[at - 1]?.settled?.isPrivate) return 0;
  if (DICTATED.includes(setting)) return setting === 'legal' ? ENOUGH.dictated : 0;

  const isAboutTheBooking = sentence.hasBooking.settled || (setting === 'prose' && sentence.hasBooking.open);
  const isBesideScript = setting !== 'given' && message.hasScript;
  if ((isAboutTheBooking && !isContact(text)) || (isBesideScript && !LEGAL_WORDS.test(text)))
    return ENOUGH.suspect;
  if (
    isSomebodysNumber(text, sentence, business) ||
    (setting === 'note' && !/ \p{L}{3}/u.test(afterAWord(text)))
  )
    return ENOUGH.suspect;
  if (setting === 'given' && isOffer(text) && !CHATTER.test(text) && !sentence.hasPrivate)
    return ENOUGH.dictated;
  if (sentence.hasConfidence) return ENOUGH.other;
  if (
    setting === 'given' ||
    LEGAL_WORDS.test(text) ||
    (holdsStreetAddress(text) && text.split(' ').length <= 5)
  )
    return ENOUGH.given;
  // An ad has an offer, so the only one in its brief is very likely it.
  const isOnlyOffer = isOffer(text) && message.sentencesWithOffers === (sentence.hasOffer ? 1 : 0);
  if (
    isOnlyOffer &&
    / \p{L}{2}/u.test(afterAWord(text)) &&
    !CHATTER.test(text) &&
    !/\b(?:we|us|they)\b/i.test(text)
  )
    return ENOUGH.dictated;
  return sentence.isVital ? ENOUGH.vital : ENOUGH.other;
}

/** "Colin Yates, 555-0193" and "her cell is 555-0176", as against "Call Colin at 555-0193". */
function isSomebodysNumber(text: string, { text: whole, hasStreet }: Sentence, business: string): boolean {
  const phone = findFacts(text).find(({ kind }) => kind === 'phone');
  if (!phone || hasStreet) return false;
  const before = whole.slice(0, whole.indexOf(phone.text)).replace(business, '');
  if (/\b(?:cell|mobile|home|direct|backup|if you|his|her)\b/i.test(before.slice(-40))) return true;
  return (
    /\p{Lu}\p{Ll}+,? $/u.test(before) &&
    !/\b(?:call|ring|text|phone|tel|dial|book|order|rsvp|contact|info|whatsapp)/i.test(before)
  );
}

/** By "but don't say that" after it, or "not for air" anywhere later in its sentence. */
function isTakenBack({ clauses, sentences }: Message, at: number): boolean {
  const pointsBack = (clause?: Clause): boolean =>
    clause?.settled?.isPrivate === true && POINTS_BACK.test(clause.text);
  const [clause, next] = [clauses[at], clauses[at + 1]];
  const isNext =
    !next?.starts ||
    (next.starts === 'sentence' &&
      next.text.split(' ').length <= 9 &&
      sentences[at + 1]?.clauses.length === 1);
  // An aside stands for the clause before its bracket.
  let end = at + 1;
  while (!clause?.isBracketed && clauses[end]?.isBracketed && sentences[end] === sentences[at]) end++;
  const aside = clauses.slice(at + 1, end);
  return (
    (isNext && pointsBack(next)) ||
    (aside.some(pointsBack) && (isContact(clause?.text ?? '') || aside.length === 1))
  );
}

function textOf(run: readonly Clause[]): string {
  const whole = run.map(({ text, joint = '' }, at) => (at === 0 ? text : joint + text)).join('');
  return balanced(run[0]?.starts ? (run[0].joint ?? '') + whole : whole);
}

function worded(run: readonly Clause[], verdict: Verdict): Part {
  const text = textOf(run);
  if (verdict.said !== undefined || (verdict.role !== 'copy' && verdict.role !== 'unsure'))
    return { text, ...verdict };

  const [{ setting = 'prose', prefix = '', starts = undefined } = {}] = run;
  const isOwn = setting === 'speech' || setting === 'quoted';
  const bare =
    starts && (isOwn || /^(?:And|But|That|About|Saying)\b/.test(text)) ? text : text.replace(FILLER, '');
  const words = isOwn ? bare : inOwnVoice(askedFor(bare, setting === 'given')?.words ?? bare);
  const said = fold(words).startsWith(fold(prefix)) ? words : prefix + words;
  const isLegal = verdict.role === 'copy' && LEGAL_WORDS.test(text) && !isOffer(text);
  return { text, role: isLegal ? 'legal' : verdict.role, said };
}

/** A run may start or end inside brackets. */
function balanced(text: string): string {
  const open = text.split('(').length - text.split(')').length;
  return open > 0 ? `${text})` : open < 0 ? text.replace(')', '') : text;
}

/** A sales rep's "they" and an owner's "I" are the business's "we". */
function inOwnVoice(words: string): string {
  const said = words
    .replace(/^(?:I['’]m|I am)\b/i, "We're")
    .replace(/^(?:they|I)\b/i, 'We')
    .replace(/^(?:their|my)\b/i, 'Our');
  return said === words ? words : said.replace(/\b(?:their|my)\b/g, 'our');
}
