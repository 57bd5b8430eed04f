import type { Fields } from '@backline/contracts';
import { route } from './route.ts';

const HOW_TO_ORDER =
  'To order, say what you want, such as "a 15 second ad for Acme: half price on Friday" or "a music video about night trains". Nothing was made or charged for this message.';
export const OFFER = `I make radio ads, campaigns, songs, shooting scripts, pictures and music videos, and I can profile an audience or match a mood. ${HOW_TO_ORDER}`;
export const PRICES = `What it costs depends on this server's providers and on the length. With approve or maxCost, a video stops with an estimate before it is filmed. With draft, an ad shows its script first. ${HOW_TO_ORDER}`;
const STOPPED =
  'Nothing was started. This message does not stop a task that is running: cancel that by its id.';
const THANKED = 'You are welcome. Nothing was started, so write again whenever you want something made.';

/** A longer message has something in it to make. */
const LONGEST = 200;
const PRODUCT =
  'ads?|adverts?|commercials?|spots?|campaigns?|videos?|songs?|jingles?|scripts?|pictures?|images?|storyboards?';
const MAKE =
  'make|making|create|creating|write|writing|produce|generate|compose|draw|paint|animate|film|shoot|record|sing|do|put together|whip up|turn|promote|advertise|plug|give|get';
const THING = String.raw`(?:an?|one|some|something|another|two|three|\d+|:\d\d|this|my|our)\b(?! (?:refund|quote|estimate|invoice|discount|price|question|receipt))`;

const OPENING = /^(?:(?:hi|hello|hey|ok|okay|so|now|thanks|please|pls|and|also|great|just)\b[\s,.!:–-]*)+/i;
/** "Make me a song", "Can you make me a spot?" and "an ad for Acme", but not "Can you make videos?". */
const ORDERS = new RegExp(
  [
    String.raw`^(?:(?:can|could|would|will) (?:you|u)(?: please| mind| be able to)? |(?:i|we)(?:['’]d| would)? (?:like|want|need)(?: you)? to |help me |.{0,25}\byou could |let['’]s )?(?:${MAKE})(?: and \w+)?(?: me| us)? ${THING}`,
    `^(?:(?:can|could|may) (?:i|we) (?:please )?(?:get|have|order)|(?:how|what) about|any chance of|looking for|(?:i |we )?(?:need|want)|(?:i|we)(?:['’]d| would) (?:like|love)) ${THING}`,
    String.raw`^(?!(?:the|that|this|my|your|our|no|how|what\w*|who|why|is|are|do|did)\b)(?:[\w:-]+,? ){0,5}?(?:${PRODUCT}) (?:for|about|of|with|where|from|called)\b`,
    `^another (?:${PRODUCT})`,
  ].join('|'),
  'i',
);
const QUESTION =
  /^(?:(?:what|how|who|which|where|when|why)(?:['’]?s| (?:is|are|was|were|do|does|did|can|would|will|much|long|many|owns|\w+ do)\b)|(?:do|does|did|is|are|am|can|could|will|would|should|have|has) (?:you|u|i|we|it|this|there|my|the|these|\w+s)\b)/i;
const STOPS =
  /^(?:(?:no|nope|nah|stop|cancel|abort|quit|wait)\b\W*)+$|^(?:no|nope|nah|abort)[,.!]|\b(?:never ?mind|hold on|forget it|not (?:right )?now|no thanks|(?:stop|cancel) (?:it|that|this|making|everything|the|my)|do(?:n['’]?t| not) (?:want|need|make|create|start|do) (?:it|that|this|an?|any\w*|the))\b/i;
const THANKS = /\b(?:thanks?|thx|ty|cheers|appreciate|gracias|merci|danke|that['’]?s (?:all|it))\b/i;
const MONEY =
  /\b(?:how much|costs?|prices?|pricing|pricey|expensive|credits?|charged|billed|quote|discount|refund|invoices?|balance)\b/i;
/** Words to the service, or about its work, that no description of a scene has. */
const CHAT = new RegExp(
  String.raw`^(?:hi|hiya|hello|he+y+|hola|yo|(?:good )?(?:morning|afternoon|evening)(?=\W*$| all\b|,)|sorry|hmm+|nah|brb|ugh)\b|\b(?:lol|haha+|tbh|bye|useless|disappointed|by accident|let me|i (?:said|sent|asked|never|need to|used to)|we['’]ve decided|you (?:got|made|sent|said)|just testing|checking in)\b|\b(?:the|that|this|my|our|your|no|no more) (?:music |radio )?(?:${PRODUCT})\b(?! (?:for|about|of|should|is about))|^(?:(?:ok|okay|cool|great|perfect|nice|good|yes|sure|done|help|test|ping|start|menu|info)\W*){1,3}$`,
  'i',
);

function sentencesOf(text: string): string[] {
  return text.split(/(?<=[.!?]) +/).map((sentence) => sentence.replace(OPENING, ''));
}

export function isOrder(text: string): boolean {
  return sentencesOf(text).some((sentence) => ORDERS.test(sentence));
}

/** The answer to a message that orders nothing. Undefined for an order, or for what may describe a video. */
export function reply({ text, fields }: { text: string; fields: Fields }): string | undefined {
  if (text === '' || text.length > LONGEST || Object.keys(fields).length > 0) return undefined;
  // Their questions are orders, and a person in danger must reach the mood agent.
  if (['mood', 'audience'].includes(route({ text, fields }) ?? '')) return undefined;
  if (isOrder(text)) return undefined;

  const isQuestion = sentencesOf(text).some(
    (sentence) => QUESTION.test(sentence) || /\b(?:you|i|it|this)\b.*\?$/i.test(sentence),
  );
  const isChat = CHAT.test(text) || !/[\p{L}\d]/u.test(text);
  if (STOPS.test(text) || (isChat && /^no\b/i.test(text))) return STOPPED;
  if (MONEY.test(text) && (isQuestion || isChat || /\b(?:i|my|list|any)\b/i.test(text))) return PRICES;
  if (THANKS.test(text) && !isQuestion) return THANKED;
  return isQuestion || isChat ? OFFER : undefined;
}
