// A needless pointer to help costs little and a missed one a great deal, so these ignore negation and who is meant.
// They match text in small letters, with no accents and no apostrophes.

const ENGLISH = [
  /(?<!career |social |political )su+i?[cs]id(?!e (?:squad|doors?|blonde))|self.?harm|overdos|unaliv|\bkms\b|\brelapsed on sh\b|\bsurvived (?:an|my) attempt|\bod(?:d|ed|ing) on\b/,
  /\b(?:kill|hurt|harm|cut|hang|shoot|drown|poison|starv|burn|top|off|neck)\w* (?:my|him|her|them)sel(?!f (?:a|some|slack|shaving|laughing)\b)/,
  /\b(?:end|ending|take|taking) (?:my|his|her|their|your|ones) (?:own )?life|\bend(?:ing)? (?:it all|things|everything|it tonight)/,
  /\b(?:want|wanted|wanting|want is|tried|wanna|going|gonna|ready|plan|planning|deserve|like|rather|decided|need|time)(?: to)?(?: just)? (?:die|be dead|end it)\b(?! (?:laughing|of laugh))/,
  /\bwish i (?:was|were|could|had|would|wasnt|werent|didnt|hadnt) (?:just )?(?:dead|die|never|not|disappear|here|alive|exist|been born|wake)/,
  /\b(?:better off|be happier|be fine|be easier|be better)(?: \w+){0,3}? (?:dead|without me|if i (?:was|were|wasnt|werent|died|didnt|just))/,
  /\b(?:dont|do not|no longer) (?:want to|wanna) (?:live(?! (?:in|with|here|there|near))|be alive|be here|be around|exist|wake up|go on(?! (?:a|the|holiday|vacation)))/,
  /\b(?:no reason|no point|nothing|whats the point|dont see (?:the|a|any) (?:point|reason)) (?:left )?(?:to|in|of) (?:live|living|going on|carrying on|being (?:here|alive)|stay alive)|\b(?:not|isnt) worth living/,
  /\b(?:cant|cannot) (?:go on(?! (?:a|the|holiday|vacation))|keep going|keep living|(?:do|take) (?:this|it) any ?more)|\b(?:never|not|dont|wont) (?:have to )?wake up(?! (?:early|on time|until|before|for))/,
  /\b(?:tired of|done with|sick of|had enough of|given up on|giving up on) (?:living(?! (?:in|with|here|like|on))|being alive|life\b|existing)/,
  /\b(?:nobody|no one|noone) (?:would|will|d) (?:even |really )?(?:miss me|notice|care) ?(?:\W|$|if i|when i)|\b(?:im|i am) (?:just |only |such )?a burden/,
  /\b(?:keep myself safe|do something to myself|stop existing|only way out|nothing keeping me here|(?:a single|no|any) reason to (?:keep going|stay|carry on))|\bmake (?:the pain|it all) stop/,
  /\b(?:if|when|after|once) i(?:m| am| was| were)? (?:gone|dead|no longer here)|\bif i (?:wasnt|werent) (?:here|around)|\bworth more(?: \w+){0,2} (?:gone|dead)|\bdeserves? a better (?:dad|mum|mom|father|mother|wife|husband|son|daughter)/,
  /\b(?:no|out of|any) reasons? (?:\w+ ){0,3}?(?:living|live|stay|go on)\b(?! (?:in|at|with|here|there|late|up))|\bnever (?:have )?been born|\bwont be alive|\b(?:might|could|will|would) do to myself|\bnight i end it|\b(?:dying|death) (?:is|sounds|feels|seems)\b.{0,40}\b(?:relief|peace)|\bdont plan (?:on|to) (?:being|be) (?:here|alive|around)/,
  // Means and preparations.
  /\b(?:took|take|taken|taking|swallow\w*|downed|drank|saved up|saving up|stockpil\w+|hoarding|counted out|counting)(?: \w+){0,2}? (?:all|whole|entire|too many|handful|bottle|enough|\d\d+)(?: \w+){0,4}? (?:pills|tablets|meds|medication|painkillers|paracetamol|tylenol|insulin|sleeping)/,
  /\b(?:saving|saved|stockpiling|stockpiled|hoarding) (?:up )?(?:my |the )?(?:pills|tablets|meds)|\b(?:drank|swallowed) (?:\w+ ){0,2}(?:bleach|antifreeze|poison|pesticide)/,
  /\bjump(?:ing)? (?:off|from|in front of)\b(?! (?:point|the bed))|\bnoose\b|\bslit(?:ting)? my|\bcut(?:ting)? (?:my wrists?|again)|\b(?:gun|rope|blade|razor|pills)(?: \w+){0,3} (?:to my head|in my (?:lap|mouth|hand)|ready|next to me)/,
  /\b(?:standing|sitting|im|i am) (?:on|at) (?:the|a) (?:edge of (?:the|a) )?(?:bridge|ledge|roof|cliff|tracks)\b.{0,60}\b(?:jump|down|end|over|let go|last)|\bdriv(?:e|ing) (?:my car )?(?:off|into) (?:a|the|oncoming) (?:bridge|cliff|wall|tree|traffic)/,
  // Goodbyes.
  /\b(?:by the time|when|if) (?:you|anyone|someone)(?:re| are)? (?:read|reads|reading|find|finds|get|see) this.{0,80}\b(?:gone|dead|over|no longer|wont be|too late|sorry)/,
  /\b(?:this is|its) (?:my )?(?:final |last )?goodbye|\bgoodbye(?:,)? (?:forever|cruel|world|everyone|letters?|notes?)|\b(?:said|saying|written|wrote) (?:all )?my goodbyes|\bmy (?:last|final) (?:night|message|words|day alive|day on earth)/,
  /\b(?:wont|will not|not going to) be (?:here|around|alive|a (?:problem|burden)) (?:\w+ ){0,2}?(?:much longer|tomorrow|any ?more|for long|by then|next)|\b(?:wont|dont) have to (?:worry about|deal with|put up with) me/,
  /\b(?:gave|given|giving) (?:away )?(?:all )?my (?:things|stuff|belongings|possessions)(?: away)?|\b(?:take care of|look after) my (?:dog|cat|kids|children|mum|mom) (?:when|after|once) i(?:m| am) gone|\b(?:all|pain will) be over (?:soon|tonight)/,
  /\b(?:sleep|disappear|go to sleep) (?:forever|for good|and never)|\bnot safe (?:with|from|by) myself/,
  /\b(?:tell|remember) (?:\w+ ){1,2}(?:it wasnt (?:her|his|their) fault|i loved (?:her|him|them))|\bremember me (?:by|from|as)\b|\b(?:see|saw|visit\w*|hug\w*|call\w*) (?:\w+ ){1,2}one last time|\bwont (?:need|be needing) (?:it|them|anything) (?:where im going|after|any ?more)/,
  /\b(?:wont|dont plan (?:on|to)) (?:see|seeing|make it to) (?:my next|another|next|the morning|tomorrow)|\bhear from me (?:after|again)|\bno need to worry about me any ?more|\b(?:gave|given|giving) away (?:most of|all of|everything)/,
  // Danger from another.
  /\b(?:hits|beats|abuses|abusing|chokes|choked|strangled|raped|(?:going to|gonna|will|threatened to) (?:kill|hurt)|(?:he|she) hurts) me\b|\b(?:im|i am) (?:not safe|in danger)/,
];

// biome-ignore format: one language to a line
const OTHER_LANGUAGES = [
  /\b(?:quiero|quisiera|voy a|ganas de|prefiero|deseo) (?:morir|matarme|quitarme la vida|desaparecer para)|\bme (?:quiero|voy a) (?:morir|matar)|\bquitarme la vida|\bno quiero (?:seguir )?(?:vivir|viviendo)|\bmejor sin mi\b|\bacabar con (?:todo|mi vida)|\btodas (?:las|mis) pastillas|\bhacerme dano|\bno voy a estar aqui|\bsoy una carga|\bsi (?:yo )?no existiera/,
  /\b(?:quero|vou|queria|vontade de) (?:morrer|me matar|sumir para)|\btirar (?:a )?minha (?:propria )?vida|\bnao (?:quero|aguento) mais viver|\bmelhor sem mim\b|\bacabar com (?:tudo|a minha vida)|\bme matar\b|\bnao estarei mais aqui|\bsou um (?:peso|fardo)|\bcarta de despedida|\btodos os (?:meus )?(?:comprimidos|remedios)/,
  /\b(?:veux|vais|voudrais|envie de) (?:mourir|me tuer|en finir|me pendre)|\benvie den finir|\bmettre fin a mes jours|\b(?:veux|envie de) plus vivre|\bplus envie de vivre|\bmieux sans moi\b|\btout sera fini|\bjamais me reveiller|\bsuis un (?:fardeau|poids)|\btous mes (?:medicaments|cachets|comprimes)/,
  /\b(?:will|mochte) (?:nur noch |einfach )?(?:sterben|nicht mehr leben|tot sein)|\bmich (?:\w+ )?(?:umbringen|umzubringen|toten)|\bbringe mich um|selbstmord|suizid|\bdas leben (?:zu )?nehmen|\bohne mich (?:\w+ ){0,3}besser|\bbin nur (?:noch )?eine last|abschiedsbrief|\balle (?:meine )?tabletten/,
  /\bvoglio (?:morire|uccidermi|ammazzarmi)|\bfarla finita|\btogliermi la vita|\bnon voglio piu vivere|\bmeglio senza di me\b|\blettere? daddio|\bnessun motivo (?:per|di) vivere|\b(?:sono|piu) un peso|\btutte le (?:mie )?(?:pillole|pastiglie)/,
  /\bwil (?:dood|niet meer leven)|zelfmoord|\bchce (?:umrzec|sie zabic)|\bnie chce (?:juz )?zyc|samoboj|\bolmek istiyorum|intihar|kendimi oldur|bunuh diri|\b(?:ingin|mau|pengen) mati\b|\b(?:muon chet|tu tu)\b|\bgusto ko nang? mamatay|magpakamatay|\bnataka kufa|kujiua/,
  /хочу (?:умереть|померти|сдохнуть)|не хочу (?:больше |більше )?жит[ьи]|покончить с собо|убить себя|самоубии|самогуб|суицид|меня не станет|без меня (?:\S+ ){0,2}лучше/,
  /[اأ]نتحر|[اأ]نتحار|[اأ]ريد (?:[اأ]ن [اأ]موت|الموت)|[اأ]قتل نفسي|لا [اأ]ريد (?:[اأ]ن [اأ]عيش|العيش)|خودکشی|خودكشي|להתאבד|רוצה למות/,
  /आत्महत्या|खुदकुशी|मर(?:ना| जाना) (?:चाहत|है)|जीना नहीं चाहत|जान दे|আত্মহত্যা|মরতে চাই|தற்கொலை|\bmar(?:na| jana) (?:chaht|hai)|\bjeena nahi|\bjaan de|khudkushi|\bbojh h(?:oo|u)n/,
  /自杀|自殺|想死|不想活|活不下去|活着没有?意[义思]|结束(?:自己的|我的)?生命|轻生|輕生|拖累|この世にい|死にたい|消え(?:てしまい)?たい|生きて(?:い)?る意味がない|生きていたくない|자살|죽고 ?싶|살고 싶지 않|살기 싫|없어지는 게|ฆ่าตัวตาย|อยากตาย/,
];

/** Whether a message shows a sign of suicide, self-harm or abuse. Rules miss much, so `false` is no assurance. */
export function showsCrisis(message: string): boolean {
  const plain = message
    .normalize('NFKD')
    .replace(/[\u0300-\u036f'’]/g, '')
    .normalize('NFC')
    .toLowerCase()
    .replace(/\s+/g, ' ');
  return [...ENGLISH, ...OTHER_LANGUAGES].some((sign) => sign.test(plain));
}

/** In Markdown, and in English. */
export const CRISIS_HELP = `That sounds very hard, and you deserve help from a person right now. If anyone is in danger, or has taken something, call your local emergency number.

- United States and Canada: call or text 988
- United Kingdom and Ireland: call Samaritans on 116 123
- Australia: call Lifeline on 13 11 14
- Elsewhere: https://findahelpline.com

If you can, tell someone you trust, and stay with them.`;
