import { z } from 'zod';

// Reads a task, message or event of any generation, for showing to a person. Whatever is not understood
// is left out, since the reply itself can always be printed as JSON.

const text = z.string().optional().catch(undefined);
const list = <Item extends z.ZodType>(item: Item): z.ZodCatch<z.ZodArray<Item>> => z.array(item).catch([]);

const part = z.object({
  text,
  type: text,
  url: text,
  audioUrl: text,
  filename: text,
  mediaType: text,
  raw: text,
  data: z.unknown().optional(),
  file: z.object({ name: text, uri: text, mimeType: text, bytes: text }).optional().catch(undefined),
});
const withParts = z.object({ name: text, parts: list(part) });

const reply = z.object({
  id: text,
  taskId: text,
  parts: list(part),
  status: z
    .object({ state: text, message: withParts.optional().catch(undefined) })
    .optional()
    .catch(undefined),
  artifact: withParts.optional().catch(undefined),
  artifacts: list(withParts),
});

const WRAPPERS = ['result', 'task', 'message', 'statusUpdate', 'artifactUpdate'];

export type ForeignArtifact = z.infer<typeof withParts>;

export interface Outcome {
  taskId: string | undefined;
  /** As 0.3 spells it. */
  state: string | undefined;
  lines: string[];
  /** The agent's own words in its status. */
  said: string;
  artifacts: ForeignArtifact[];
}

export function readOutcome(value: unknown): Outcome {
  const object = z.record(z.string(), z.unknown()).safeParse(value).data ?? {};
  const wrapper = 'status' in object ? undefined : WRAPPERS.find((name) => name in object);
  if (wrapper) return readOutcome(object[wrapper]);

  const { id, taskId = id, parts, status, artifact, artifacts } = reply.parse(object);
  const state = status?.state
    ?.replace('TASK_STATE_', '')
    .toLowerCase()
    .replace('_', '-')
    .replace('cancelled', 'canceled');
  const said = [...parts, ...(status?.message?.parts ?? [])].map((one) => describe(one));
  const made = (artifact ? [artifact] : artifacts).flatMap((one) =>
    one.parts.map((each) => describe(each, one.name)),
  );
  // A link that the agent has already given in words is not given again.
  const fresh = made.filter(
    (line) =>
      !said.some((words) => /^\S+: http/.test(line) && words.includes(line.slice(line.indexOf('http')))),
  );
  return { taskId, state, lines: [...said, ...fresh], said: said[0] ?? '', artifacts };
}

function describe(
  { text, url, audioUrl, filename, raw, data, file }: z.infer<typeof part>,
  artifact?: string,
): string {
  if (text !== undefined) return text;
  const name = filename ?? file?.name ?? artifact ?? 'part';
  const link = url ?? file?.uri ?? audioUrl;
  if (link) return `${name}: ${link}`;
  return raw || file ? `${name}: a file, inline (see --json)` : `${name}: ${JSON.stringify(data)}`;
}

export function summarise(value: unknown): string {
  const { taskId, state, lines } = readOutcome(value);
  if (!state) return lines.join('\n');
  return lines.length === 1 ? `${taskId} ${state}: ${lines[0]}` : [`${taskId} ${state}`, ...lines].join('\n');
}
