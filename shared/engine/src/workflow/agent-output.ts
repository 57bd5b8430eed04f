import { type AgentResult, type Artifact, artifact } from '@backline/contracts';
import { z } from 'zod';

// Custom agents may be plain JavaScript. What they give is checked before it enters the log, where a
// malformed entry would break every later reading of the task.

const result = z.union(
  [
    z.object({ summary: z.string(), artifacts: z.array(artifact).optional() }),
    z.object({ reply: z.string() }),
  ],
  'must be {summary, artifacts} or {reply}',
);

function check<Value>(schema: z.ZodType<Value>, what: string, value: unknown): Value {
  const parsed = schema.safeParse(JSON.parse(JSON.stringify(value ?? null)));
  if (parsed.success) return parsed.data;
  throw new Error(`its ${what} is malformed. ${z.prettifyError(parsed.error).replace(/\s+/g, ' ')}`);
}

export function checkArtifact(value: unknown): Artifact {
  return check(artifact, 'artifact', value);
}

export function checkResult(value: unknown): AgentResult {
  return check(result, 'result', value);
}
