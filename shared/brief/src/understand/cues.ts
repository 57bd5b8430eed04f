import { phrases } from '../sentence.ts';

// The wording by which a sentence shows whom it is meant for. Each entry is a pattern.

const TELL =
  '(?:mention|say|said|includ|referenc|refer|nam|advertis|promot|air|announc|quot|bring(?:ing)? (?:\\w+ )?up|talk(?:ing)? about|put|read|us)(?:e|ed|ing|d)?';

/** Orders to keep something off the air. */
export const FORBIDS = phrases(`
  (?:don't|do not|dont|never|can't|cannot|can not|mustn't|must not|shouldn't|should not|not to|won't|didn't|not allowed to|no need to|avoid|without|not be|nothing)(?: \\w+){0,2}? (?:mention(?:ed|ing)?|referenc(?:e|ed|ing)|refer to|advertis(?:e|ed|ing)|bring (?:\\w+ )?up|talk(?:ing)? about|go(?:ing)? into|on[ -]air)
  (?:don't|do not|dont|can't|cannot|can not|never(?= say (?!never|no))|mustn't|must not|shouldn't|should not|not to|not allowed to|no need to|avoid|not be)(?: (?:ever|actually|want to|want you to|legally|be))? (?!say we didn|say no|say a word|put (?:it |that |\\w+ )?off|put up with|use)${TELL}
  (?:don't|do not|not to|avoid|never) us(?:e|ing) the (?:word|term|phrase|name|old), no mention, (?:say )?nothing about, avoid any (?:claim|mention|reference|talk)s?
  leave (?:\\S+ ){0,5}?(?:out|off)(?! on), keep (?:\\S+ ){0,5}?(?:out of (?:it|this|the (?:ad|spot|script|copy))|quiet|to yourself|under (?:wraps|your hat)|off (?:the )?air)
  (?:don't|do not) (?:give (?:\\w+ ){0,2}out|get into|promise|call (?:it|us|them)), make no (?:promises?|claims?|mention), not a (?:word|whisper) (?:about|of), stay off the (?:subject|topic)
  (?:don't|do not) tell (?:any\\w+|them|people|customers|listeners)(?: \\w+)? (?:that|this|about|yet), (?:don't|do not) (?:air|run|play) (?:it |this )?(?:after|before|until), on no account
  ^never "\\w+, ^pull the .* line
  steer clear of, stay away from (?:the word|any|saying), not for (?:the )?(?:air|ad|broadcast|script|spot|publication), off[ -](?:the )?(?:air|record)
  (?:nobody|no one|no-one|they|people|customers|listeners) (?:needs?|has|have|don't need|doesn't need) to know, not (?:yet )?(?:public|announced|been told|official)
`);

/** What only the station should read, whatever stands around it. */
export const PRIVATE = phrases(`
  between (?:us|you and (?:me|I)|ourselves), just so you know, for your (?:info|eyes|ears|background|reference), fyi, btw, internal(?:ly| note| only| use), in confidence, hush
  (?<!(?:a|any|every|your|all|tight|family|holiday|their) )budget(?:ed)?(?! (?:friendly|prices?|range|rates?|rooms?|options?|tyres|tires|meals?))
  (?:our|my|client's|ad|media|marketing|have a|got a) (?:\\w+ )?(?:budget|spend|pot), invoic(?:e|es|ed|ing)(?! pric), (?<!(?:no|below|under|over|bulk) )billing, bill (?:me|us|it to|to|them|the)
  (?:send|put|pay|paid|settle) (?:me |us )?(?:the|our|last|that) (?:\\S+ )?(?:bill|check|cheque), P\\.?O\\.?(?! Box)(?: number)?, purchase order, past due, overdue (?:invoice|account|bill), card on file, co-?op (?:money|funds|dollars|is|will|pays)
  (?:our|my|the|thin|no|low|high|big|better|good|profit) margins?, mark-?ups?, loss[ -]leaders?, (?:our|my) cost, costs? (?:us|me), (?:we|I) (?:only |barely |still )?(?:make|lose|paid|clear) (?:next to |almost |about )?(?:nothing|money|\\W?\\d\\w*), break even, cash ?flow
  (?:we|I) (?:can|could|want to|'d like to)(?: only)? (?:spend|go up to|afford|stretch to), airtime, air time, per spot, \\d+ spots, (?:[\\w-]|')*\\d (?:net|gross)(?! w), CPM, ROS, \\d+x(?:/wk| a week| at), \\d+ (?:\\w+ )?(?:a|per) (?:day|week) (?:at|on the|in the|for \\d), renewed for, same (?:schedule|read), order's in, paid (?:cash )?up ?front, (?:personal|private|home) (?:cell|mobile|number|line), correction to, what I sent, ^not \\W?\\d\\S*$, \\W?\\d+ a spot, rate card, agency (?:fee|commission), NEFT, advance payment, (?:approved|allocated|set aside|authori[sz]ed) \\W?\\d\\S*, to spend
  (?:sales|business|revenue|bookings|numbers|trade|footfall|traffic|takings|enrol+ments?|things|we) (?:\\w+ ){0,2}?(?:is|are|was|were|been|'s|'re|got) (?:\\w+ ){0,2}?(?:down(?! (?:the|to|at|on|by the|here))|slow|dead|quiet|terrible|awful|struggling|flat|tanking|hurting|desperate|broke)
  lawsuit, small claims, under wraps, under NDA, cease and desist, (?:had|have|having) to borrow, being sued, suing (?:us|me), under seal, (?:the|our|that) (?:recall|settlement), health (?:inspector|department), failed (?:the|our|an) inspection, bad reviews?, (?:got|had|been) (?:\\w+ ){0,2}?complaints?, laid off, lay-?offs?, got fired, (?:I|we) fired
  (?:I|we|he|she|they)(?:'ve| have)? (?:over-?ordered|ordered (?:way |far )?too (?:many|much)), (?:need|want|have|trying) to (?:get rid of|shift|unload|offload|dump), can't (?:shift|sell|move) (?:them|it|these|those)
  (?:call|ring|text|email|reach|contact|phone|ping|send|message) me, get back to me, price went up, if you're stuck, (?:I can|can only) take calls, let me know, my (?:own |personal |direct |home |\\w+'s )?(?:cell|mobile|phone|email|line|home number), (?:for|after|pending|needs?) (?:\\w+'s )?(?:approval|sign-?off)
  (?:our|my) (?:accountant|bookkeeper|landlord|supplier|distributor|ex), (?:'?cause|because|cos|coz|cuz|bc|hence) (?:I|I'm|my|both|we|we're|we've|our|he|she)(?!.* your?\\b)
  sent from my, get outlook for, intended (?:solely|only) for, (?:this|the) (?:e-?mail|message) (?:and|is|may|contains), before printing, do the needful
`);

/** Talk about the ad and its making. In copy, some of these words are innocent, and so they need their article. */
export const ABOUT_THE_AD = phrases(`
  (?<!(?:mention|hear|heard|hearing|quote) )(?:the|this|that|our|an|a|last|previous|new|old|radio|first|same|hiring|my) (?:(?:radio|new|last|\\d+|second|sec)[ -]){0,3}(?:ad|advert|advertisement|script|jingle|voice-?over|dub|cut-?down|creative)s?
  (?:the|this|our|last|previous) (?:radio )?(?:spot|commercial|copy|read|campaign|wording|tag ?line)(?= (?:is|was|should|must|needs?|to|has|can|will|below|above)\\b|[.,:!]|$)
  (?:the )?last one (?:was|sounded|did), the above, see (?:below|attached), PFA, please find, as discussed, further to, attached (?:is|are), (?:is|are|I've|have) attached
  target(?:ing|ed)? (?:is |at |audience|demo|market|\\w+s\\b|women|men|people|young)\\w*, aim(?:ed|ing)? (?:it )?at, (?:our|the) (?:audience|demo(?:graphic)?), we're talking to
  (?:got )?a new one for you, lead with, emphasi[sz]e, first pass, turn this around, by EOD, (?:need|want) (?:it|this) (?:by|back|asap|today|tomorrow), (?:be|go|goes|going) on (?:the )?air, sound effects?, (?:British|American|Australian|Aussie|Indian|Southern|Irish|Scottish|English|local) accent
  should (?:sound|feel|be said|be read), (?:two|2|three) (?:people|voices|guys|women|friends|characters) (?:talking|chatting|arguing), (?:as )?a dialogue, back and forth
`);

/** Courtesies. "Thanks for 20 great years" is none. */
export const COURTESY =
  /^(?:(?:(?:many |big )?thanks|thank (?:you|u)|thanking you|thx|tks|ty|cheers|ta|regards|best|appreciate it|much appreciated)(?: (?:so much|very much|a lot|a million|heaps|again|in advance|mate|guys|all|team|for (?:your help|the help|your time|this|that|lunch|the call|getting back\b.*|the quick\b.*)))*(?:[ ,–-]+\p{L}+){0,2}\W*$|(?:I )?hope (?:you|all|the|this|that|things|everything|your)\b|(?:good|great|nice|lovely) (?:seeing|talking|chatting|meeting|speaking|to (?:see|meet|talk|chat|speak|hear))|how are (?:you|things)|greetings|sorry (?:for|about|to)|apologies|talk soon|speak soon|that['’]?s (?:it|all|about it|pretty much|everything)|quick one\W*$)/iu;

/** "This is Renee from Voss Dental". */
export const INTRODUCTION =
  /^(?:this is|it['’]?s|I['’]m|my name is) (?!the |a |all |free |on |back )\p{L}+(?: \p{Lu}\p{L}+)? (?:from|at|with|here|over at)\b/iu;

/** Words of a message to the station, which copy seldom has. A sentence with one needs more than a figure to air. */
export const CHATTER = phrases(`
  I, I'm, I'd, I'll, I've, me, my, mine, myself, he, he's, she, she's, him, his, (?:the |our )?(?:client|boss|owner|manager|GM|accountant|bookkeeper|landlord|lawyer|supplier|board|committee|chairman|head office|corporate|bank's)(?= (?:is|was|has|had|wants?|says?|said|thinks?|hates?|likes?|loves?|will|won't|approved|keeps?|blames?|insists?|needs?)\\b)
  (?:can|could|would|will) (?:you|u)(?! (?:believe|imagine|afford|beat|resist|handle|like|love|rather)), if (?:you|u) (?:can|could|need anything|have (?:any )?questions|get stuck), kindly, pls, plz, lol, haha, tbh, ugh, idk, imo
  honestly, frankly, truth is, to be honest, to be fair, basically, obviously, apparently, unfortunately, actually, anyway, hopefully, probably, technically, the (?:real )?reason, the (?:goal|idea|aim|point|objective|plan|problem) is
  (?:last|previous) (?:year|time|month|week|quarter|season|summer|winter|spring|fall|night)(?:'s)?, yesterday, ago, used to, so far, lately, at the moment, yet
  (?:we|they)(?:'ve| have| had|'re| are)? (?:just |only |already |really |still |been |also )*(?:lost|losing|had|tried|trying|paid|paying|spent|bought|ordered|raised|raising|hoping|hope|struggling|need|needs|stuck|behind|short|worried|can't|cannot|haven't|didn't|don't want|aren't|might|may have|think|owe)
  new client, \\w+(?<!who|one|body|mom|mum|dad|she|he) (?:wants|would like|asked|insists) (?:to|us|it|a|an|the), competitors?, competition(?= (?:is|has|are)), rivals?, the (?:other|new) (?:guys?|place|shop|store|lot), (?:across|down|up) the (?:street|road)(?= (?:is|are|has|have|just|charges?|opened)\\b|[.,]|$), the chain, (?:is|are) charging, charges?(?= \\W?\\d), undercut\\w*, poach\\w*, steal(?:ing)? (?:our|their), killing us
  staff (?:have|are|don't|is), short-?staffed, quit, walked out, divorce, retiring, delayed, pending, dispute, cancelled, leftover, left over, old stock, not selling, expir(?:e|es|ing) soon, half empty, profit\\w*, revenue, wholesale cost, upsell\\w*, (?:the )?money's in, left in the, the pot, stations?(?= (?:is|was|said)), radio, listeners, Facebook ads
  because, 'cause, cuz, coz, since (?:the|we|they|our|he|she|it), which is why, that's why we, so (?:we|I) (?:need|want|have to|can)
`);

/** Verbs with which copy tells a listener what to do. */
export const IMPERATIVE = new RegExp(
  String.raw`^(?:(?:so|just|simply|now|then|and|or|please|plus),? )?(?:don['’]?t|do not|never|${`call ring phone text dial whatsapp visit come stop drop pop swing head hurry rush book reserve order shop buy get grab
    save join sign register enrol enroll apply donate give try taste enjoy discover explore experience find follow ask bring
    see meet watch catch celebrate treat start switch upgrade trade pick choose claim enter win play bet vote support
    download stream listen learn check schedule request relax imagine picture beat stay take let leave turn walk drive
    rent lease finance earn spend pay mention use show dine eat sip cool warm wake feel look love live be go put cut protect
    keep make build fix refresh transform escape indulge unwind adopt volunteer help remember think stock fill sell test search scan avail say`
    .split(/\s+/)
    .join('|')})\b(?! (?:is|are|was|will|starts?|ends?|has|have)\b)`,
  'i',
);

/** A subject with its verb. A remark nearly always has one, where copy is often a bare offer or an order. */
export const STATEMENT =
  /\b(?:i|im|we|they|theyre|he|she|its|is|are|was|were|has|have|had|will|wont|would|can|cant|could|should|does|did|got|been|needs?|wants?|says?|said|thinks?|costs?|charges?)\b|\w['’](?:m|re|ve|ll|d|t)\b|\b(?:it|that|there)['’]s|\w{3}ed (?:the|an?|us|our|out|to|up|it)\b/i;
