import { type Fact, findFacts } from '@backline/spoken';

export function holds(sentence: string, kinds: ReadonlyArray<Fact['kind']>): boolean {
  return findFacts(sentence).some(({ kind }) => kinds.includes(kind));
}

export function isOffer(sentence: string): boolean {
  return (
    holds(sentence, ['price', 'percent']) ||
    /(?<![\w-])(?:free|half[ -](?:price|off)|buy (?:one|1)|(?:two|2) for (?:one|1))\b/i.test(sentence)
  );
}

export function isContact(sentence: string): boolean {
  return holds(sentence, ['phone', 'address']);
}

export function isStreetAddress(sentence: string): boolean {
  return /\b\d+ (?:\p{Lu}\S* ){1,3}(?:St|Street|Ave|Avenue|Rd|Road|Blvd|Lane|Drive|Way)\b/u.test(sentence);
}

export function asSentence(text: string): string {
  return /[\p{L}\p{N}%)]$/u.test(text) ? `${text}.` : text;
}
