/** What a label says of its value. A `note` may hold anything, and airs only what is plainly copy. */
type LabelKind = 'business' | 'copy' | 'contact' | 'legal' | 'direction' | 'private' | 'note';

export interface Label {
  kind: LabelKind;
  /** Words that make the value a sentence, for the air or for the reader of directions. */
  prefix?: string;
}

/** The first that matches stands, so "Billing contact" is private and "Phone number for the ad" a contact. */
const LABELS: ReadonlyArray<readonly [RegExp, LabelKind, prefix?: string]> = [
  [
    /\w (?:for|in|on) (?:the )?(?:ad|spot|air|advert)$(?<!not (?:for|in|on) (?:the )?\w+)|^on air (?:phone|number|contact|copy)/,
    'copy',
  ],
  [
    /^(?:client )?(?:approved|final) (?:copy|script|messag\w+|wording|language|text)|^copy points|^matter$|as written|verbatim|word for word|exactly/,
    'copy',
  ],
  [/\b(?:they|customers|listeners|people) (?:(?:reach|find|contact) you|get in touch)\b/, 'contact'],
  [
    /\b(?:not|don ?t|never|avoid|stay away|proofs?|exclu\w+ from|internal|private|confidential|for you|for your \w+|between|bill\w*|invoic\w*|budget|spend|rate|po|contract|order|job (?:no|number|id)|isci|key (?:no|number)|buyer|treasurer|submitter|placed by|questions|reason|cast|caption|cities|date in|no of|(?:home|direct|work|best) (?:phone|number|line)|(?:first|last|full) name|our contact|cart|ae|rep|sales\w*|account (?:exec|manager|no|number)\w*|agency|approv\w+|sign ?off|submitted|requested|prepared|payment|amount|commission|competit\w+|background|context|objective|goal|why now|feedback|history|your (?:\w+ )?(?:name|e ?mail|phone|number|mobile|title|role|details)(?<!(?:business|company|store|shop) \w+)|insights?|challenge|problem|strategy|reach you|hear about|contact (?:name|person)|(?:client|owner|personal) (?:contact|cell|mobile|phone|email)|cell|traffic|stations?|market|spots? per|schedule|dayparts?|frequency|category|industry|trade value|kpi|cp[lma]|due|writer|producer|title|campaign|status|margin)\b|^(?:from|to|cc|sent|subject|e ?mail(?: address)?)$/,
    'private',
  ],
  [
    /\b(?:legals?|disclaimers?|disclosures?|(?:small|fine) print|t ?s? (?:and )?cs?|terms|conditions|mandator\w+|compliance)\b|^required(?: \w+)?$/,
    'legal',
  ],
  [/\b(?:pronunciations?|pronounce\w*|say it|phonetic\w*)\b/, 'direction', 'pronounced '],
  [
    /\b(?:lengths?|len|dur|duration|seconds|secs|how long|running time|run ?time|versions?|deliverables?|cuts?|edits?|format)\b/,
    'direction',
    'a ',
  ],
  [/\b(?:flight|runs?|(?:air|spot|run) ?dates?|on air|tx|start|airs?|airing)\b/, 'direction', 'on air '],
  [/^(?:end|off air|end date|kill date|stop)$/, 'direction', 'on air until '],
  [/\b(?:music|bed|bgm)\b/, 'direction', 'music: '],
  [
    /\b(?:tone|tonality|mood|feel|style|vibe|personality|delivery|sound|voices?|vo|talent|announcer|read|artist|gender|accent|language|pace|energy|direction|production)\b/,
    'direction',
    'voice: ',
  ],
  [/\b(?:audience|target|demo\w*|tg|talking to|sfx)\b/, 'direction', 'target '],
  [
    /^(?:(?:name of )?(?:the |your )?(?:business|advertiser|client|company|brand|store|shop|sponsor|customer|organi[sz]ation|restaurant|account|acct|dealer(?:ship)?|trading|practice|firm)(?: name)?|who|name|for|prospect)$|^what is (?:your|the) (?:business|company)(?: called| name)?$|^name of (?:the )?firm$/,
    'business',
  ],
  [
    /\b(?:phone|tel|telephone|number|helpline|contact|response|web ?site|web|url|site|whatsapp|call$)\b/,
    'contact',
  ],
  [/^(?:opening |store |business )?hours$|^timings?$/, 'copy', 'Open '],
  [/^(?:(?:offer|sale|deal) )?(?:expir\w+(?: date)?|ends|valid until)$/, 'copy', 'Ends '],
  [/^ages?$/, 'copy', 'For ages '],
  [/^deadline\b/, 'copy', 'The deadline is '],
  [/\b(?:promo|coupon|discount) code$/, 'copy', 'Use code '],
  [
    /\b(?:copy|script|offers?|deals?|specials?|promo\w*|messages?|points?|headline|tag ?line|tag|slogan|cta|call to action|action|details?|event|products?|services?|cost|admission|price|prices|pricing|proposition|support\w*|features?|benefits?|usps?|highlights|scheme|selling|why us|listener do|include|know|say|mention|hear|what|when|where|dates?|time|location|address|venue|showroom|validity|deadline|hook|body|tickets|sale|text)\b/,
    'copy',
  ],
  [
    /\b(?:notes?|remarks?|other|comments?|misc|anything else|additional|instructions?|info\w*|ps|fyi)\b/,
    'note',
  ],
];

export function labelOf(written: string): Label | undefined {
  const words = written
    .toLowerCase()
    .replace(/&/g, ' and ')
    .replace(/['’.]/g, '')
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim();
  const [, kind, prefix] = LABELS.find(([find]) => find.test(words)) ?? [];
  return kind && { kind, prefix };
}
