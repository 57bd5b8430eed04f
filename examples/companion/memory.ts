import { defineStep, handleStep, TaskError, z } from 'backline';
import { feeling, reflection } from './reading.ts';

const EXCHANGES_RECALLED = 15;
const ENTRIES_RECALLED = 100;
/** Under the store's limit for one value. */
const MAX_CHARACTERS = 900_000;

const speaker = z.object({ person: z.string(), channel: z.string().optional() });
export type Speaker = z.infer<typeof speaker>;

const said = z.object({
  text: z.string(),
  reply: z.string(),
  feeling: feeling.nullable(),
  reflection: reflection.nullable(),
});
const exchange = said.extend({ at: z.string(), channel: z.string().optional() });
export type Exchange = z.infer<typeof exchange>;

/** One value for each person, oldest first. An exchange with a feeling or a reflection is an entry. */
const memory = z.object({ exchanges: z.array(exchange) }).default({ exchanges: [] });
const isEntry = ({ feeling, reflection }: Exchange): boolean => feeling !== null || reflection !== null;

export const recall = defineStep({
  name: 'companion-recall',
  title: 'Remembering',
  input: speaker,
  output: z.object({ now: z.string(), conversation: z.array(exchange), entries: z.array(exchange) }),
});

export const remember = defineStep({
  name: 'companion-remember',
  title: 'Writing it down',
  input: speaker.extend({ said }),
  output: z.object({ refusal: z.string().optional() }),
});

export const forget = defineStep({
  name: 'companion-forget',
  title: 'Forgetting',
  input: speaker,
  output: z.object({}),
});

export const memorySteps = [
  handleStep(recall, async ({ person, channel }, { store }) => {
    const { exchanges } = memory.parse(await store.get(person));
    // A whole channel reads the reply, so it may draw only on what that channel has already read.
    const here = exchanges.filter((one) => channel === undefined || one.channel === channel);
    return {
      now: new Date().toISOString(),
      conversation: here.slice(-EXCHANGES_RECALLED),
      entries: here.filter(isEntry).slice(-ENTRIES_RECALLED),
    };
  }),
  handleStep(remember, async ({ person, channel, said }, { store }) => {
    const added = { ...said, channel, at: new Date().toISOString() };
    // A write that is refused leaves no trace, and "forget me" must still find this task.
    await store.get(person);
    try {
      await store.update(person, (kept) => ({ exchanges: pruned([...memory.parse(kept).exchanges, added]) }));
      return {};
    } catch (error) {
      // A full store must not cost anyone their reply, which may be the pointer to help.
      if (error instanceof TaskError) return { refusal: error.message };
      throw error;
    }
  }),
  handleStep(forget, async ({ person }, { store }) => {
    await store.forget(person);
    return {};
  }),
];

/** Keeps entries and each channel's latest talk, as far back as there is room. */
function pruned(exchanges: Exchange[]): Exchange[] {
  const newer = new Map<string | undefined, number>();
  let characters = 0;
  return exchanges
    .toReversed()
    .filter((one) => {
      const count = newer.get(one.channel) ?? 0;
      newer.set(one.channel, count + 1);
      if (count >= EXCHANGES_RECALLED && !isEntry(one)) return false;
      characters += JSON.stringify(one).length + 1;
      return characters <= MAX_CHARACTERS;
    })
    .reverse();
}
