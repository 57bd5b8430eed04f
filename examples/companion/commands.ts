const POLITE = '(?:(?:please|can you|could you|would you|i want you to|ok|okay|now) )*';
const END = '(?: (?:please|now|thanks|thank you))*$';
const FORGET = new RegExp(
  `^${POLITE}(?:forget (?:(?:all |everything )?about )?me|(?:delete|erase) (?:all )?my (?:data|entries|journal))${END}`,
);
const WEEK = new RegExp(`^${POLITE}(?:show (?:me )?|how was |hows )?my week${END}`);

/** Only a whole message is a command: "my friends forget me" must not delete a journal. */
export function commandIn(message: string): 'forget' | 'week' | undefined {
  if (message.length > 100) return undefined;
  const words = message
    .toLowerCase()
    .replace(/^@\S+|['’]/g, '')
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim();
  if (FORGET.test(words)) return 'forget';
  return WEEK.test(words) ? 'week' : undefined;
}
