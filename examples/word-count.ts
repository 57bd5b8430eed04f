// backline serve --agent examples/word-count.ts
import { defineAgent, defineStep, handleStep, storedFile, z } from 'backline';

const tally = defineStep({
  name: 'tally-words',
  title: 'Counting',
  input: z.object({ text: z.string(), top: z.number() }),
  output: z.object({ total: z.number(), table: storedFile }),
});

const countWords = handleStep(tally, async ({ text, top }, { storeFile }) => {
  const words = text.toLowerCase().match(/\p{L}+/gu) ?? [];
  const counts = new Map<string, number>();
  for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
  const rows = [...counts].sort((a, b) => b[1] - a[1]).slice(0, top);
  return {
    total: words.length,
    table: await storeFile('words.csv', 'text/csv', Buffer.from(rows.join('\n'))),
  };
});

export default defineAgent({
  name: 'word-count',
  description: 'Counts the words of a text, and lists the commonest.',
  skills: [{ examples: ['the cat sat on the mat'] }],
  input: z.object({ text: z.string().max(100_000), top: z.int().min(1).optional() }),
  steps: [countWords],
  async run({ text, top }, task) {
    top ??= await task.ask('top', 'How many words should the list have?');
    const { total, table } = await task.step(tally, { text, top });
    return {
      summary: `${total} words.`,
      artifacts: [{ name: 'words', parts: [{ type: 'file', file: table }] }],
    };
  },
});
