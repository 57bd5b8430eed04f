import type { Agent } from '@backline/contracts';

/** What Telex must be given to learn of an agent. */
export function telexWorkflow({ name, title, description, skills }: Agent, url: string): object {
  const id = `backline_${name.replaceAll('-', '_')}`;
  const examples = skills.flatMap((skill) => skill.examples).map((example) => `- ${example}`);
  return {
    id,
    name: id,
    active: true,
    category: 'utilities',
    description,
    short_description: title,
    long_description: [description, ...(examples.length > 0 ? ['', 'For example:', ...examples] : [])].join(
      '\n',
    ),
    nodes: [
      {
        id: `${id}_node`,
        name: title,
        type: 'a2a/generic-a2a-node',
        typeVersion: 1,
        position: [400, 200],
        url,
        // Media takes longer than Telex waits, so the answer comes by callback.
        parameters: { blocking: false, timeout: 30_000 },
      },
    ],
    pinData: {},
    settings: { executionOrder: 'v1' },
  };
}
