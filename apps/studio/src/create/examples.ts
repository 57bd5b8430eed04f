import type { Values } from './field-specs.ts';

/** Briefs by the names on their buttons. */
export type Examples = Record<string, Values>;

const PIZZA = {
  business: "Joe's Pizza",
  name: 'Grand opening',
  copy: 'Two large pies for $19.99, this weekend only. Call 555-0142 to order.',
  legal: 'Limit one per customer.',
  tone: 'energetic',
};

const BAKERY = {
  business: 'Quay Bakery',
  name: 'Early loaves',
  copy: 'Our bakers start at four, so your bread is still warm at seven. We mill our own flour, and we take our time. Take a seat by the window, and watch the boats come home. This week, any loaf and a coffee are $6. Find us at 12 Harbour Street.',
  tone: 'calm',
};

export const AD_EXAMPLES: Examples = {
  'Pizza opening': { ...PIZZA, duration: '15' },
  'Bakery mornings': { ...BAKERY, dj: 'vesper', duration: '30' },
  'Six-second sting': {
    business: 'Acme',
    name: 'Friday sale',
    copy: 'Half price on Friday.',
    tone: 'urgent',
    duration: '6',
  },
};

export const CAMPAIGN_EXAMPLES: Examples = { 'Pizza opening': PIZZA, 'Bakery mornings': BAKERY };

export const SONG_EXAMPLES: Examples = {
  'Lighthouse waltz': { idea: 'A slow waltz about lighthouses', tags: 'waltz, calm', duration: '60' },
  'Morning jingle': {
    idea: 'A bright tune about the first coffee of the day',
    tags: 'funk, upbeat',
    duration: '30',
  },
};

export const FILM_EXAMPLES: Examples = {
  'Night trains': { idea: 'A synthwave song about night trains', tags: 'synthwave', duration: '30' },
  'The storm': { idea: 'A lighthouse keeper waits out a storm', tags: 'folk, dark', duration: '60' },
};
