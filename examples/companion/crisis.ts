// A needless pointer costs little and a missed one a great deal, so these ignore negation and who is meant.
const SIGNS = [
  /suicid|self.?harm|overdos|unalive|\bkms\b/,
  /\b(?:kill|hurt|harm|cut|hang|shoot|drown|poison|starv|burn)\w* (?:my|him|her|them)sel/,
  /\b(?:end|ending|take|taking) (?:my|his|her|their) (?:own )?life|\bend(?:ing)? (?:it all|things|everything)/,
  /\b(?:want|wanted|wanna|going|ready|plan|planning|deserve|like|rather)(?: to)?(?: just)? (?:die|be dead|end it)\b/,
  /\bwish i (?:was|were|could|had|would) (?:dead|die|never|not|disappear)|\bbetter off (?:dead|without me)/,
  /\b(?:dont|do not|no longer) (?:want to|wanna) (?:live|be alive|be here|exist|wake up|go on)/,
  /\b(?:no reason|no point|nothing) (?:to|in) (?:live|living|going on)|\b(?:not|isnt) worth living/,
  /\b(?:cant|cannot) (?:go on|keep going|(?:do|take) (?:this|it) any ?more)|\b(?:never|not) wake up/,
  /\b(?:took|take|taken|swallowed) (?:all|too many)(?: of)?(?: my| the)? (?:pills|tablets)|\bjump(?:ing)? off/,
  /\b(?:hits|beats|abuses|abusing|(?:kill|hurt)s?) me\b|\b(?:im|i am) (?:not safe|in danger)/,
];

export function showsCrisis(message: string): boolean {
  const plain = message.normalize('NFKC').toLowerCase().replace(/['’]/g, '').replace(/\s+/g, ' ');
  return SIGNS.some((sign) => sign.test(plain));
}

export const HELP = `That sounds very hard, and you deserve help from a person right now. If anyone is in danger, call your local emergency number.

- United States and Canada: call or text 988
- United Kingdom and Ireland: call Samaritans on 116 123
- Australia: call Lifeline on 13 11 14
- Elsewhere: https://findahelpline.com

If you can, tell someone you trust, and stay with them.`;
