export {
  announce,
  announceSentences,
  countSpokenWords,
  joinSpoken,
  type SpokenText,
  type Wording,
} from './announce.ts';
export { countWords } from './count-words.ts';
export { cardinal, ordinal } from './english/number-words.ts';
export type { Fact } from './facts/claim.ts';
export { findFacts, unsupportedFacts } from './facts/find-facts.ts';
export { stripHtml } from './html.ts';
export { detectLanguage, isEnglish } from './language.ts';
export { splitSentences } from './sentences.ts';
export { stripUnspoken } from './strip-unspoken.ts';
