import { defineAgent, defineStep, handleStep, storedFile, TaskError, z } from 'backline';

const leg = defineStep({
  name: 'leg',
  input: z.object({
    word: z.string(),
    baton: storedFile.optional(),
    checkpoint: z.string().optional(),
    trips: z.boolean().optional(),
  }),
  output: z.object({ baton: storedFile }),
});

/** Cheap steps, in a row and side by side, each of which adds a word to the file of the one before. */
export default defineAgent({
  name: 'relay',
  description: 'Hands a file from step to step.',
  skills: [{ examples: ['go'] }],
  input: z.object({
    tag: z.string(),
    last: z.string().optional(),
    checkpoint: z.string().optional(),
    trips: z.boolean().optional(),
  }),
  steps: [
    handleStep(leg, async ({ word, baton, checkpoint, trips }, { readFile, storeFile, signal }) => {
      if (checkpoint) await fetch(`${checkpoint}?pid=${process.pid}`, { signal });
      if (trips) throw new TaskError('Tripped, as ordered.');
      const text = baton ? `${await readFile(baton)} ${word}` : word;
      return { baton: await storeFile('baton.txt', 'text/plain', Buffer.from(text)) };
    }),
  ],
  async run({ tag, last, checkpoint, trips }, task) {
    const first = await task.step(leg, { word: tag });
    const [left] = await Promise.all([
      task.step(leg, { ...first, word: 'left', checkpoint }),
      task.step(leg, { ...first, word: 'right', trips }),
    ]);
    const word = last ?? (await task.ask('last', 'What is the last word?'));
    const { baton } = await task.step(leg, { ...left, word });
    return { summary: 'Home.', artifacts: [{ name: 'baton', parts: [{ type: 'file', file: baton }] }] };
  },
});
