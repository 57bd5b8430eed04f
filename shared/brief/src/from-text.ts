import { type Fields, REVISE_FIELD } from '@backline/contracts';
import { MAX_CHARACTERS } from './input.ts';
import { businessInAnswer } from './understand/business.ts';
import { readBrief } from './understand/read-brief.ts';
import { asksForACampaign, campaignAsAd, readRequest } from './understand/request.ts';

export { asksForACampaign };

const YES =
  /^(?:y|yes|yeah|yep|yup|true|ok|okay|sure|approved?|perfect|great|good|fine|lgtm|go(?: ahead)?|do it|make it|(?:that )?(?:looks|sounds) (?:good|great|fine)|please|thanks|thank you|air (?:it|them)|[\s,.!👍])+$/iu;
const NO =
  /^(?:n|no|nope|false|declined?|reject(?:ed)?|cancel|stop|not yet|leave (?:it|them) out|don['’]?t|thanks|thank you|[\s,.!])+$/iu;
/** "No, make it shorter" is neither an answer nor a script. */
const REMARK =
  /^(?:yes|no|nope|ok|okay)(?:[,.!]| but\b)|^(?:please |can you |could you )?(?:change|replace|remove|shorten|swap|fix)\b/i;

/** The fields that rules find in a client's text. What they do not find is left out, so that the agent asks for it. */
export function adFieldsIn(text: string, given: ReadonlySet<string>): Fields {
  // Beside a revision's fields, text is a comment, and must not replace the copy.
  if (given.has(REVISE_FIELD) && given.size > 1 && !given.has('brief')) return {};
  if (text.length > MAX_CHARACTERS.brief) return { brief: text };
  const { cuts, ...fields } = readBrief(text).fields;
  // A revision's text that only directs, such as "make it calmer", leaves the earlier brief standing.
  const isBrief = !given.has('copy') && (fields.copy !== undefined || !given.has(REVISE_FIELD));
  // A length that is given outranks the text's cuts.
  if (given.has('copy') || given.has('cuts')) fields.verbatim = undefined;
  return { ...fields, cuts: given.has('duration') ? undefined : cuts, brief: isBrief ? text : undefined };
}

/** A campaign is asked for as an ad is, but it settles the lengths and the music itself. */
export function campaignFieldsIn(text: string, given: ReadonlySet<string>): Fields {
  const asAd = text.length > MAX_CHARACTERS.brief ? text : campaignAsAd(text);
  const { duration, cuts, music, verbatim, ...fields } = adFieldsIn(asAd, given);
  return fields;
}

export function asksForAnAd(text: string): boolean {
  const request = readRequest(text, false);
  return request !== undefined && Object.values(readBrief(text).fields).some(Boolean);
}

/** What an answer in words means. Undefined takes it as the value of the field that was asked for. */
export function fieldsInAnswer(field: string, answer: string, earlier: Fields): Fields | undefined {
  if (field === 'business') return { business: businessInAnswer(answer) };
  if (field !== 'approved' && field !== 'airUnsure') return undefined;
  const saysNo = NO.test(answer) && !/^\W*thank/i.test(answer);
  if (saysNo || YES.test(answer)) return { [field]: !saysNo };
  if (REMARK.test(answer)) return undefined;
  if (field === 'airUnsure') return { copy: answer };
  // One script cannot be read at several lengths, so theirs are written from it and shown again.
  const hasCuts = String(earlier.cuts ?? '').match(/\d+/g)?.[1] !== undefined;
  return hasCuts ? { copy: answer } : { copy: answer, verbatim: true, approved: true };
}
