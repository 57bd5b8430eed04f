import { asksForACampaign } from '@backline/brief';
import { type Fields, flagField, showsCrisis } from '@backline/contracts';

/** Fields that only one agent has. */
const OWNERS: ReadonlyArray<[agent: string | undefined, fields: string[]]> = [
  [
    'ad',
    [
      'business',
      'copy',
      'legal',
      'read',
      'flyer',
      'dj',
      'audience',
      'cuts',
      'profile',
      'verbatim',
      'startDate',
      'endDate',
      'networkActive',
    ],
  ],
  ['visual', ['taskType', 'imageUrls', 'prompt', 'image']],
  ['script', ['beats', 'clipLengths']],
  ['mood', ['feeling']],
  [undefined, ['idea', 'song', 'maxCost', 'burnCaptions']],
];

const PRODUCTS: ReadonlyArray<[agent: string | undefined, names: RegExp]> = [
  [
    'ad',
    /\b(ad|advert|advertisement|comm?ercial|(radio|second|sec|\d\ds?|recruitment|service) spot|(a spot|promo|an add|ads|adverts) for)\b/i,
  ],
  [
    'ad',
    /^advertise\b|\b(promote|advertise|plug|something|seconds)\b.{0,70}\b(on|for) (the |local )?(radio|air|FM)\b/i,
  ],
  ['script', /\b(script|screenplay|storyboard|shot list)\b/i],
  ['visual', /\b(picture|image|photo|illustration|draw|paint)\b/i],
  ['song', /\b(song|tune|jingle|ballad|anthem|waltz|lullaby|shanty|a rap|^sing|canci[oó]n)\b/i],
  [
    'audience',
    /\b((customer|buyer|audience) (profile|persona)s?|(target|ideal|likely) (audience|customers?|market)|who would buy|profiles? of (my|our) (\w+ )?customers)\b/i,
  ],
  [undefined, /\bvideo\b/i],
];

const A_CAMPAIGN =
  /^[^.:\n]{0,40}\ban? (\w+ ){0,2}radio campaign for\b|^[^.:\n]{0,40}\b(several|series of|set of) (ads|adverts|spots)\b[^.:\n]{0,30}\bjingle/i;

/** Counts only if no product is named, since "I feel like a song" asks for one. */
const A_FEELING =
  /\b(i feel|i(['’]?m| am) feeling|my mood|in the mood for|mood reading|(what should i|something to) (watch|read|listen to)|recomm?end (me )?(an?|some) (movie|film|book|show|series))\b/i;

/** Each once, in the order of their first mention. */
export function productsNamed(text: string): Array<{ agent: string | undefined; at: number }> {
  return PRODUCTS.map(([agent, names]) => ({ agent, at: text.search(names) }))
    .filter(({ at }) => at >= 0)
    .sort((a, b) => a.at - b.at)
    .filter(({ agent }, index, all) => all.findIndex((other) => other.agent === agent) === index);
}

/**
 * The agent that a request is for: by its fields, or else by the first product that its text names, so that
 * "a song about a picture" is a song. Undefined keeps it for the orchestrator, as a music video.
 */
export function route({ text, fields }: { text: string; fields: Fields }): string | undefined {
  const isGiven = (name: string): boolean => fields[name] !== undefined && fields[name] !== null;
  const owner = OWNERS.find(([, names]) => names.some(isGiven));
  // A campaign has the ad's fields, so those do not outrank the words that ask for one.
  const mayBeCampaign =
    (owner ? owner[0] === 'ad' : !isGiven('approve')) && (asksForACampaign(text) || A_CAMPAIGN.test(text));
  if (flagField.safeParse(fields.campaign).data ?? mayBeCampaign) return 'campaign';
  if (owner) return owner[0];
  const [first] = productsNamed(text);
  if (!first && (isGiven('brief') || isGiven('draft'))) return 'ad';
  // Only ads and videos stop for approval.
  if (isGiven('approve'))
    return first?.agent === 'ad' && !/\b(music|lyric) video\b/i.test(text.slice(0, first.at + 40))
      ? 'ad'
      : undefined;
  if (!first && (A_FEELING.test(text) || showsCrisis(text))) return 'mood';
  // "A song and a music video" is the video's job, and the "Picture" of "Picture This: a music video" is a title.
  const isAskedFor = first?.agent !== 'song' && /\ban?\b/i.test(text.slice(0, first?.at));
  return !isAskedFor && /\b(music|lyric) video\b/i.test(text) ? undefined : first?.agent;
}
