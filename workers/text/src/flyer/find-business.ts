import { fold, TRADE_WORD } from '@backline/brief';
import { findFacts } from '@backline/spoken';
import type { Sentence } from './small-print.ts';

const NAME_LENGTH = { words: 6, characters: 60 };
/** Words of a headline, which no rule should take for a name. */
const NOT_A_NAME =
  /[!?%$£€:]|\b(?:sale|off|free|save|now|new|your|our|you|we|best|opening|reopening|welcome|visit|call|special|today|(?:mother|father|valentine|patrick|year|wom[ae]n|m[ae]n|children|kid|week|season|chef|let|it|that|what|here|there|who)['’]s)\b/i;
const SOMEONES = /^\p{L}+['’]s(?: |$)/iu;
const OWNER = /(?:©|\(c\)|copyright)[\s©\d,–-]*(\p{L}.{1,59}?)(?:,? (?:LLC|Inc|Ltd)\b|\.? all rights|\.?$)/iu;

/** The business, if the flyer gives evidence for one name. The largest line is as often a slogan. */
export function findBusiness(sentences: Sentence[]): string | undefined {
  const texts = sentences.toSorted((a, b) => b.size - a.size).map(({ text }) => text);
  const titles = texts.filter(
    (text) =>
      text.length <= NAME_LENGTH.characters &&
      text.split(' ').length <= NAME_LENGTH.words &&
      isTitled(text) &&
      !NOT_A_NAME.test(text) &&
      findFacts(text).every(({ kind }) => kind === 'number'),
  );
  const only = (names: string[]): string | undefined =>
    new Set(names.map(fold)).size === 1 ? names[0] : undefined;
  const sites = findFacts(texts.join('\n'))
    .filter(({ kind }) => kind === 'address')
    .flatMap(({ text }) =>
      text
        .replace(/^.*(?:\/\/|@)|\/.*$/g, '')
        .split('.')
        .slice(0, -1),
    )
    .map(fold)
    .filter(
      (label) =>
        label.length > 3 &&
        !/^(?:facebook|instagram|gmail|outlook|yahoo|shop|order|book|tickets)$/.test(label),
    );
  const isSite = (name: string): boolean =>
    [name, name.replace(/^the /i, ''), name.replace('&', 'and')].some((form) => sites.includes(fold(form)));
  const beginsAsSite = (title: string): boolean =>
    wordRuns(title).some((run) => title.startsWith(run) && isSite(run));

  return (
    titles.find(isSite) ??
    titles.find((title) => isTrade(title) && beginsAsSite(title)) ??
    texts
      .flatMap(wordRuns)
      .find((run) => isTitled(run) && !NOT_A_NAME.test(run) && !/[.@/]\S/.test(run) && isSite(run)) ??
    only(titles.filter((title) => isTrade(title) || SOMEONES.test(title))) ??
    only(texts.flatMap((text) => OWNER.exec(text)?.[1] ?? []))
  )?.replace(/\.$/, '');
}

function isTrade(title: string): boolean {
  return title.includes(' ') && TRADE_WORD.test(title.split(' ').at(-1) ?? '');
}

function isTitled(text: string): boolean {
  return (
    /\p{Lu}/u.test(text) &&
    text
      .split(' ')
      .every(
        (word, index) => /^[\p{Lu}\p{N}]/u.test(word) || (index > 0 && /^(?:&|and|of|the|de|la)$/.test(word)),
      )
  );
}

/** Every few words in a row, without the punctuation after them. */
function wordRuns(text: string): string[] {
  const words = text.split(' ');
  return words.flatMap((_, from) =>
    words.slice(from, from + NAME_LENGTH.words).map((_word, more) =>
      words
        .slice(from, from + more + 1)
        .join(' ')
        .replace(/(?<![^\p{L}\p{N}])[^\p{L}\p{N}]+$/u, ''),
    ),
  );
}
