import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { type Agent, messageOf, REVISE_FIELD } from '@backline/contracts';
import * as api from '@backline/contracts/public';
import { z } from 'zod';

const NAME_RULE = 'must be lower-case letters, digits and dashes';
const name = z.string(NAME_RULE).regex(/^[a-z][a-z\d-]{0,49}$/, NAME_RULE);
const callable = z.custom((value) => typeof value === 'function', 'must be a function');

const agentShape = z.object({
  name,
  title: z.string(),
  description: z.string(),
  skills: z.array(z.object({ id: z.string(), tags: z.array(z.string()), examples: z.array(z.string()) })),
  input: z
    .instanceof(z.ZodObject, { error: 'must be a z.object' })
    .refine(
      (input) => !(REVISE_FIELD in input.shape),
      `cannot have a field ${REVISE_FIELD}, which is reserved`,
    ),
  files: z.record(z.string(), z.object({ mediaTypes: z.array(z.string()) })),
  steps: z.array(
    z.object({
      step: z.object({
        name: z.string(),
        queue: name.refine((queue) => !/^(agent-|webhook$)/.test(queue), 'is reserved'),
      }),
      run: callable,
    }),
  ),
  run: callable,
});

/** Loads the agent, or the array of agents, that a JavaScript or TypeScript file exports by default. */
export async function loadAgents(file: string): Promise<Agent[]> {
  if (!existsSync(file)) throw new Error(`--agent: there is no file ${file}. Check the path.`);
  const { createJiti } = await import('jiti');
  // The file gets the running Backline, even where it has another installed, or none.
  const loader = createJiti(import.meta.url, { virtualModules: { backline: api }, fsCache: false });
  const exported = await loader.import(resolve(file), { default: true }).catch((error: unknown) => {
    const missing = /^Cannot find (?:module|package) '([^./][^']*)'/.exec(messageOf(error))?.[1];
    const reason = missing
      ? `${missing} is not installed. Run \`npm install\` in its folder.`
      : messageOf(error);
    throw new Error(`--agent: ${file} does not load: ${reason}`);
  });
  return [exported].flat().map((agent) => {
    const [issue] = agentShape.safeParse(agent).error?.issues ?? [];
    if (!issue) return agent as Agent;
    throw new Error(
      `--agent: ${file} must \`export default defineAgent({...})\`. At ${issue.path.join('.') || 'the export'}: ${issue.message}.`,
    );
  });
}
