// An agent before and after its author has changed every one of its steps, by the variable CHANGED.
import { defineAgent, defineStep, handleStep, z } from 'backline';

const isChanged = process.env.CHANGED === 'yes';
const input = z.object({ shop: z.string() });
const output = z.object({ said: z.string() });

/** Orders once, and collects the order when the shop has it ready. */
function shopping(kind, before, after, made = { said: kind }) {
  const step = defineStep({ name: kind, input, output, ...before, ...(isChanged && after) });
  return handleStep(step, async ({ shop }, { notes, note, later }) => {
    if (!notes['paid:shop']) await note('paid:shop', (await fetch(`${shop}/order/${kind}`)).status);
    return (await fetch(`${shop}/collect/${kind}`)).ok ? made : later(50);
  });
}

const steps = [
  shopping('new-input', {}, { input: input.extend({ size: z.number().default(3) }) }),
  shopping(
    'new-output',
    {},
    { output: output.extend({ more: z.string() }) },
    { said: 'new-output', more: 'made' },
  ),
  shopping(
    'converted',
    {},
    { version: 2, upgrade: ({ said }, version) => ({ said: `${said} from ${version}` }) },
  ),
  shopping('renamed', {}, { name: 'other-name', formerNames: ['renamed'] }),
];
const unreadable = shopping('unreadable', { output: z.object({ at: z.date() }) }, {}, { at: new Date() });

export default defineAgent({
  name: 'changing',
  description: 'Goes shopping.',
  input: input.extend({ isBroken: z.boolean().optional() }),
  steps: [...steps, unreadable],
  async run({ shop, isBroken }, task) {
    if (isBroken) await task.step(unreadable.step, { shop });
    const said = [];
    for (const { step } of steps) said.push(...Object.values(await task.step(step, { shop })));
    return { summary: said.join(', ') };
  },
});
