export type Found = { pattern?: string; flags?: string };

const MAX_CHARACTERS = 5000;
const QUOTED = /```(?:\w*\n)?(.+?)\n?```|``\s?(.+?)\s?``|`([^`]+)`/gs;
const WHOLE_LITERAL = /^\/(.+)\/([dgimsuvy]*)$/s;
const LITERAL = /(?<=^|[\s:"'])\/(\S.{0,1000}?)(?<!\\)\/([dgimsuvy]*)(?=["']?[.,?!]?(?:\s|$))/;
const NAMED_FLAGS =
  /\b(?:with|and|using) (?:the )?(?:flags?:? `?([dgimsuvy]+)\b`?|`?([dgimsuvy]+)`? flags?\b)/;
const PLAIN_WORD = /^[\p{L}\d'’-]+[.,:;?!]?$/u;
const QUESTION = /^(?:what|how|why|can|could|does|is)\b/i;

/** Finds the expression in a message: in backticks, between slashes, or as the part that is not plain words. */
export function findPattern(message: string): Found {
  if (message.length > MAX_CHARACTERS) throw new Error(`it is over ${MAX_CHARACTERS} characters. Send less.`);
  const whole = WHOLE_LITERAL.exec(message);
  if (whole) return { pattern: whole[1], flags: whole[2] };
  const named = NAMED_FLAGS.exec(message);
  const text = named ? message.replace(named[0], '').trim() : message;
  const [quoted] = [...text.matchAll(QUOTED)].map((match) => match[1] ?? match[2] ?? match[3]);
  const literal = quoted === undefined ? LITERAL.exec(text) : WHOLE_LITERAL.exec(quoted);
  return {
    pattern: literal?.[1] ?? quoted ?? amongWords(text),
    flags: literal?.[2] || named?.[1] || named?.[2],
  };
}

function amongWords(text: string): string | undefined {
  const words = [...text.matchAll(/\S+/g)];
  if (words.length === 1) return text;
  const odd = words.filter(([word]) => !PLAIN_WORD.test(word));
  const [first, last] = [odd[0], odd.at(-1)];
  if (!first || !last) return undefined;
  const end = last.index + last[0].length;
  const span = text.slice(first.index, end);
  const unasked = end === text.length && QUESTION.test(text) ? span.replace(/(?<!\\)\?$/, '') : span;
  return unasked.replace(/^(["'])(.+)\1$/, '$2');
}
