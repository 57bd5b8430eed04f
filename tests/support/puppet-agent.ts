import { defineAgent, defineStep, handleStep, RejectedError, storedFile, TaskError, z } from 'backline';

const wait = defineStep({ name: 'wait', input: z.object({ url: z.string() }), output: z.object({}) });
const record = defineStep({
  name: 'record',
  input: z.object({ say: z.string(), upload: storedFile.optional() }),
  output: z.object({ file: storedFile }),
});

/** Does what its input says, through the exported API alone. */
export default defineAgent({
  name: 'puppet',
  description: 'Says what it is told.',
  skills: [{ examples: ['hello'] }],
  input: z.object({
    say: z.string().max(100).optional().describe('What to say'),
    hold: z.string().optional(),
    end: z.enum(['failed', 'rejected', 'reply', 'chunks', 'junk']).optional(),
  }),
  files: { upload: { description: 'Recorded in place of what is said', mediaTypes: ['audio/*'] } },
  steps: [
    handleStep(wait, async ({ url }, { signal }) => ({ status: (await fetch(url, { signal })).status })),
    handleStep(record, async ({ say, upload }, { readFile, storeFile }) => ({
      file: await storeFile('said.mp3', 'audio/mpeg', upload ? await readFile(upload) : Buffer.from(say)),
    })),
  ],
  async run({ say, hold, end }, task) {
    say ??= await task.ask('say', 'Say what?');
    if (end === 'chunks')
      for (const text of ['la', 'la'])
        task.publish({ name: 'song', parts: [{ type: 'text', text }] }, { more: true });
    if (hold) await task.step(wait, { url: hold });
    if (end === 'failed') throw new TaskError(say);
    if (end === 'rejected') throw new RejectedError(say);
    if (end === 'reply') return { reply: say };
    if (end === 'junk') return { summary: say, artifacts: [{ name: 'x', parts: [{ type: 'video' }] }] };
    if (end === 'chunks')
      return { summary: say, artifacts: [{ name: 'song', parts: [{ type: 'text', text: say }] }] };
    const { file } = await task.step(record, { say, upload: task.files.upload });
    const data = { say, chat: task.messages.at(-1).chat };
    return {
      summary: `Said ${say}`,
      artifacts: [
        {
          name: 'said',
          parts: [
            { type: 'file', file },
            { type: 'data', data },
          ],
        },
      ],
    };
  },
});
