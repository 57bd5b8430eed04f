import { defineAgent, defineStep, handleStep, z } from 'backline';

const input = z.object({
  key: z.string(),
  add: z.array(z.number()).default([]),
  padding: z.number().default(0),
  runsTwice: z.boolean().default(false),
});
const count = defineStep({ name: 'count', input, output: z.object({ total: z.number() }) });

/** Adds numbers to a total in the store. */
export default defineAgent({
  name: 'counter',
  description: 'Counts.',
  input,
  steps: [
    handleStep(count, async ({ key, add, padding, runsTwice }, { store, notes, note, later }) => {
      const plus = (amount) => (kept) => ({ total: (kept?.total ?? 0) + amount, pad: 'x'.repeat(padding) });
      await Promise.all(add.map((amount) => store.update(key, plus(amount))));
      if (runsTwice && !notes.hasRun) {
        await note('hasRun', true);
        later(1);
      }
      return { total: (await store.get(key))?.total ?? 0 };
    }),
  ],
  async run(fields, task) {
    const { total } = await task.step(count, fields);
    return { summary: String(total) };
  },
});
