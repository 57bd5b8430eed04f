import { z } from 'zod';
import { defineStep } from '../step.ts';
import { artifact, storedFile } from '../task.ts';

/** What `task.call` becomes for an agent that the operator has placed elsewhere. */
export const callRemoteAgent = defineStep({
  name: 'call-remote-agent',
  queue: 'remote',
  title: 'Calling another agent',
  input: z.object({
    agent: z.string(),
    url: z.string(),
    fields: z.record(z.string(), z.unknown()),
    files: z.record(z.string(), storedFile),
  }),
  output: z.object({ summary: z.string(), artifacts: z.array(artifact) }),
});
