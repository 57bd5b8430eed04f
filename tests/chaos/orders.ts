// What the clients ask for. An order's tag is in all that it sends to a provider, so each bill has an owner.
import { DIALECTS } from './dialects.ts';

export const BUSINESSES = 4;
export const TAG = /order-\d+x*/;

const relay = (fields) => ({ agent: 'relay', fields, bills: 0, files: 1 });
const song = (tag) => ({
  agent: 'song',
  fields: { idea: 'a waltz about the sea', title: tag, tags: ['folk'], lyrics: 'Row, row', duration: 10 },
  bills: 1,
  files: 1,
});
const visual = (tag, fields, bills) => ({
  agent: 'visual',
  fields: { prompt: `a lighthouse for ${tag}`, ...fields },
  bills,
  files: 1,
});

/** `bills` is how many paid jobs a completed task has needed, and `files` the fewest that it delivers. */
export const KINDS = {
  ad: () => ({
    agent: 'ad',
    fields: { business: 'Acme', copy: 'Half price on Friday.', duration: 6, music: 'none' },
    bills: 0,
    files: 2,
  }),
  song,
  picture: (tag) => visual(tag, {}, 1),
  clip: (tag) => visual(tag, { taskType: 'text2video', duration: 3 }, 2),
  relay: (tag) => relay({ tag, last: 'home' }),
  question: (tag) => ({ ...relay({ tag }), answer: { last: 'home' } }),
  failing: (tag) => relay({ tag, last: 'home', trips: true }),
  'canceled relay': (tag) => ({ ...relay({ tag, last: 'home' }), cancelAt: 3 }),
  'canceled clip': (tag) => ({ ...KINDS.clip(tag), cancelAt: 4 }),
};

/** Every kind comes before any is repeated, so that a short run has them all. */
const MIX = [...Object.keys(KINDS), 'ad', 'song', 'question', 'relay'];

/** Gives a function that makes the next order, of the kind named or else from the mix. */
export function orderBook(random) {
  let count = 0;
  let mix = [];
  return (wanted) => {
    if (mix.length === 0) mix = random.shuffled(MIX);
    count++;
    return {
      tag: `order-${count}`,
      kind: wanted ?? mix.pop(),
      dialect: random.pick(Object.keys(DIALECTS)),
      business: random.below(BUSINESSES),
      gateway: random.below(2),
      losesReplies: random.below(4) === 0,
      hangsUpEvery: random.pick([2, 5, Number.POSITIVE_INFINITY]),
    };
  };
}
