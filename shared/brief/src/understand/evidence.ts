import { holdsStreetAddress } from '@backline/spoken';
import { holds, isContact, isOffer, LEGAL_WORDS } from '../sentence.ts';
import { ABOUT_THE_AD, CHATTER, FORBIDS, IMPERATIVE, PRIVATE, STATEMENT } from './cues.ts';
import { hasWish } from './directions.ts';
import type { Clause } from './split-sentence.ts';
import type { Item } from './tagger.ts';

// What bears on whether a clause is copy. After a change here, run `npm run train`.

const SIGNS: Readonly<Record<string, (text: string) => boolean>> = {
  offer: isOffer,
  contact: (text) => isContact(text) || holdsStreetAddress(text),
  when: (text) =>
    holds(text, ['date', 'time']) || /\b(?:mon|tues|wednes|thurs|fri|satur|sun|week)(?:day|end)/i.test(text),
  statement: (text) => STATEMENT.test(text),
  imperative: (text) => IMPERATIVE.test(text),
  chatter: (text) => CHATTER.test(text),
  production: (text) => ABOUT_THE_AD.test(text),
  wish: hasWish,
  legal: (text) => LEGAL_WORDS.test(text),
  secret: (text) => PRIVATE.test(text) || FORBIDS.test(text),
  you: (text) => /\byour?\b/i.test(text),
};

/** A clause by itself: its words, their endings and pairs, and its signs. Figures count only by their kind. */
function ownFeatures(text: string, business = ''): string[] {
  const plain = (business ? text.replaceAll(business, 'xname') : text)
    .toLowerCase()
    .replace(/['’]/g, '')
    .replace(/(?<!\S)\S+\.(?:example|com|net|org|co|in)\b\S*/g, ' WEB ')
    .replace(/\(?\d[\d ()-]{6,}\d/g, ' PHONE ')
    .replace(/(?:\p{Sc}|rs\.? ?)\d[\d,.]*k?/gu, ' PRICE ')
    .replace(/\d[\d.]{0,30} ?(?:%|percent)/g, ' PERCENT ')
    .replace(/\d[\d:.]{0,30} ?[ap]m\b/g, ' TIME ')
    .replace(/\d[\d,.]*(?:st|nd|rd|th)?/g, ' NUMBER ')
    .replace(/\b(?:mon|tues|wednes|thurs|fri|satur|sun)day(s?)\b/g, 'DAY$1')
    .replace(
      /\b(?:january|february|march|april|june|july|august|september|october|november|december)\b/g,
      'MONTH',
    )
    .replaceAll('xname', 'NAME');
  const words = (plain.match(/\p{L}+|[?!]/gu) ?? []).filter(
    (word, at) => at > 0 || !/^(?:and|also|plus)$/.test(word),
  );
  const pairs = [...words, '>'].map((word, at) => `${words[at - 1] ?? '<'} ${word}`);
  const endings = words.flatMap((word) =>
    word.length > 4 ? [`-${word.slice(-2)}`, `${word.slice(0, 4)}-`] : [],
  );
  return [...new Set([...words, ...pairs, ...endings, ...signsOf(text).map((sign) => `:${sign}`)])];
}

function signsOf(text: string): string[] {
  return Object.keys(SIGNS).filter((sign) => SIGNS[sign]?.(text));
}

/** A clause as the lone examples are learnt. */
export function byItself(text: string, business = ''): Item {
  return { features: [...ownFeatures(text, business), '@alone'], link: [] };
}

/** Each clause of a message with what stands around it. Copy comes in runs, and remarks mostly follow the contact. */
export function evidenceFor(clauses: readonly Clause[], business: string): Item[] {
  let [sentence, paragraph] = [0, 0];
  const placed = clauses.map((clause, at) => {
    if (clause.starts) sentence++;
    if (clause.starts === 'paragraph') paragraph++;
    const { settled, text } = clause;
    const signs = settled ? [settled.isPrivate ? `private ${settled.role}` : settled.role] : signsOf(text);
    return { ...clause, at, sentence, paragraph, signs };
  });
  const signsIn = (some: typeof placed): string[] => [...new Set(some.flatMap(({ signs }) => signs))];
  const [offers, contacts] = ['offer', 'contact'].map((sign) =>
    placed.filter(({ signs }) => signs.includes(sign)).map(({ at }) => at),
  );
  const settings = new Set(clauses.map(({ setting }) => setting));
  const hasSettled = clauses.some(({ settled }) => settled);

  return placed.map(
    ({ at, text, setting, starts, joint = '', isBracketed, settled, signs, ...own }): Item => {
      const last = placed[at - 1];
      const ending = last?.text
        .toLowerCase()
        .match(/(?:(?<!\p{L})\p{L}+|\d|[:?!])(?=[^\p{L}\d:?!]*$)/u)?.[0]
        .replace(/\d/, '0');
      const opening = text
        .toLowerCase()
        .match(/\p{L}+|\d/u)?.[0]
        .replace(/\d/, '0');
      const gap = starts ?? `"${joint.trim()}"`;
      const isShort = text.split(' ').length <= 3;
      const link = [
        gap,
        ...(starts
          ? [`${gap} ${setting}`]
          : ['clause', `to ${opening}`, `from ${ending}`, ...signs.map((sign) => `clause ${sign}`)]),
        ...(isShort ? [`short ${starts ?? 'clause'}`] : []),
        ...(!starts && last && last.text.split(' ').length <= 3 ? ['after short'] : []),
        ...(last?.text.endsWith(':') ? ['after colon'] : []),
        ...(last?.isBracketed && !starts ? ['after bracket'] : []),
      ];
      if (settled) return { features: [], link, fixed: settled.role === 'copy' || settled.role === 'legal' };

      const near = placed.slice(Math.max(0, at - 12), at + 12).filter((other) => other.at !== at);
      const inSentence = near.filter((other) => other.sentence === own.sentence);
      const place = [
        setting,
        `${Math.min(text.split(' ').length, 8)} words`,
        at < (offers?.[0] ?? -1)
          ? 'before the offers'
          : at === offers?.[0]
            ? 'first offer'
            : 'after an offer',
        contacts?.length
          ? at > (contacts.at(-1) ?? 0)
            ? 'after the contacts'
            : 'before a contact'
          : 'no contact',
        ...(isBracketed ? ['bracket', `bracket ${setting}`] : []),
        ...(own.sentence === sentence ? ['last sentence'] : own.sentence === 1 ? ['first sentence'] : []),
        ...(own.paragraph === paragraph && paragraph > 1 ? ['last paragraph'] : []),
        ...(hasSettled ? [] : ['nothing settled']),
        ...(setting !== 'speech' && settings.has('speech') ? ['beside a script'] : []),
        ...(setting === 'prose' && settings.has('quoted') ? ['beside a quotation'] : []),
        ...signs.map((sign) => `${setting} ${sign}`),
        ...(business && text.includes(business)
          ? [
              'name',
              ...signs.map((sign) => `name ${sign}`),
              text.startsWith(business) ? 'name first' : 'name later',
            ]
          : []),
        ...signsIn(inSentence.filter((other) => other.at < at)).map((sign) => `follows ${sign}`),
        ...signsIn(inSentence.filter((other) => other.at > at)).map((sign) => `precedes ${sign}`),
        ...(paragraph > 1 ? signsIn(near.filter((other) => other.paragraph === own.paragraph)) : []).map(
          (sign) => `near ${sign}`,
        ),
      ];
      return { features: [...ownFeatures(text, business), ...place.map((name) => `@${name}`)], link };
    },
  );
}
