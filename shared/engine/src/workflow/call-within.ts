import {
  type Agent,
  type Artifact,
  type Fields,
  InputError,
  type TaskContext,
  TaskError,
} from '@backline/contracts';

/** Runs a called agent as part of its caller, who gets its artifacts and decides which to show. */
export async function runWithin(
  name: string,
  agent: Agent | undefined,
  fields: Fields,
  shared: Pick<TaskContext, 'id' | 'files' | 'step' | 'earlier' | 'call' | 'progress'>,
): ReturnType<TaskContext['call']> {
  if (!agent) throw new TaskError(`There is no ${name} agent to call. Load it with --agent.`);
  const input = agent.input.safeParse(fields);
  if (!input.success)
    throw new TaskError(
      `The ${name} agent refuses its input. ${InputError.from(input.error.issues, 'input').message}`,
    );
  const published: Artifact[] = [];
  const result = await agent.run(input.data, {
    ...shared,
    messages: [],
    revised: undefined,
    publish: (artifact) => void published.push(artifact),
    ask: (field, question) => Promise.reject(new TaskError(`The ${name} agent needs ${field}: ${question}`)),
  });
  if ('reply' in result) return { summary: result.reply, artifacts: published };
  return { summary: result.summary, artifacts: [...published, ...(result.artifacts ?? [])] };
}
