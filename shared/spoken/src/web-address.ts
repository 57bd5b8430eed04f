import { PLACEHOLDER } from './pronunciations.ts';

const CHARACTER = String.raw`\p{L}\p{N}${PLACEHOLDER}`;
const LABEL = `[${CHARACTER}][${CHARACTER}-]{0,62}`;
const MAILBOX = `[${CHARACTER}][${CHARACTER}._+-]{0,63}@`;

/** Any lower-case ending counts. A capitalised one is more often a missing space: "today.Call now". */
const ENDING = '(?:[a-z]{2,24}|[A-Z]{2,24}|Com|Net|Org|Example)';
const NOT_A_HOST = String.raw`(?![\d.]{1,63}[a-zA-Z]{1,6}(?![\p{L}])(?<!com|net|org)(?!\.\p{L})|[sS]q\.ft|[fF]l\.oz)`;
const PATH = `(?::\\d{2,5})?(?:[/?#][${CHARACTER}/?#=&%+._~-]*[${CHARACTER}/]|/)?`;

/** A web or e-mail address, without the punctuation that follows it. Needs a case-sensitive pattern. */
export const WEB_ADDRESS = String.raw`(?<![${CHARACTER}])(?:[hH][tT]{2}[pP][sS]?://)?(?:${MAILBOX})?${NOT_A_HOST}(?:${LABEL}\.){1,6}${ENDING}(?![${CHARACTER}])${PATH}`;

/** Drops the parts that nobody says or needs to type. */
export function bareAddress(address: string): string {
  return address.replace(/^(?:https?:\/\/)?(?:www\.)?/i, '').replace(/\/$/, '');
}
