const UNITS =
  'one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen'.split(
    ' ',
  );
const TENS = 'twenty thirty forty fifty sixty seventy eighty ninety'.split(' ');

const VALUES = new Map<string, number>([
  ...UNITS.map((word, index): [string, number] => [word, index + 1]),
  ...TENS.map((word, index): [string, number] => [word, 20 + index * 10]),
  ['half', 0.5],
]);

const IN_WORDS = `(?:${TENS.join('|')})(?:[ -](?:${UNITS.slice(0, 9).join('|')}))?|${UNITS.join('|')}|half(?:[ -]a)?`;

/** A pattern for a length as people write it: "0:30", "30s", "twenty-five second", "half a minute". */
export const LENGTH = String.raw`\d{0,2}:\d\d|\d+(?:\.\d+)?[ -]?(?:s|secs?|seconds?|min|minutes?)|(?:${IN_WORDS})[ -](?:secs?|seconds?|minutes?)`;

/** The length with its figure in digits, as the `duration` field takes it. */
export function toDuration(length: string): string {
  if (/\d/.test(length)) return length;
  const words = length.toLowerCase().split(/[ -]/);
  return `${words.reduce((sum, word) => sum + (VALUES.get(word) ?? 0), 0)} ${words.at(-1)}`;
}
