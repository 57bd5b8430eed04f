import type { RemoteAgent } from '@backline/client';
import { ConnectionLostError, type ForeignArtifact, type Outcome, readOutcome } from '@backline/client';
import type { Config } from '@backline/config';
import {
  type Artifact,
  callRemoteAgent,
  handleStep,
  messageOf,
  type Part,
  type StepContext,
  type StepHandler,
  type StepInput,
  type StepOutput,
  TaskError,
  TransientError,
} from '@backline/contracts';
import { fetchResult, JobFailedError, paidFor, runJob, UncertainError } from '@backline/providers';
import { z } from 'zod';

type Settings = Config['remoteAgents'];

const PROVIDER = 'the remote agent';
/** Nevermined's parts name only a kind. Whatever reads the file goes by its content. */
const TYPES_BY_KIND = new Map(
  Object.entries({ audio: 'audio/mpeg', image: 'image/jpeg', video: 'video/mp4' }),
);
const ticket = z.object({ url: z.string(), taskId: z.string() });

/** Another agent's task is a slow paid job like any other: sent once, polled, and copied into our storage. */
export function remoteSteps({ remoteAgents: settings }: Pick<Config, 'remoteAgents'>): StepHandler[] {
  async function cancel(notes: StepContext['notes']): Promise<void> {
    const sent = paidFor(PROVIDER, notes, ticket)?.receipt;
    if (sent) await (await reach(sent.url, settings)).cancel(sent.taskId);
  }
  return [handleStep(callRemoteAgent, (input, context) => delegate(input, settings, context), { cancel })];
}

async function reach(url: string, { apiKey, timeoutMs }: Settings): Promise<RemoteAgent> {
  return (await import('@backline/client/find-agent')).findAgent(url, apiKey, timeoutMs);
}

async function delegate(
  { agent: name, url, fields, files: stored }: StepInput<typeof callRemoteAgent>,
  settings: Settings,
  context: StepContext,
): Promise<StepOutput<typeof callRemoteAgent>> {
  const who = `The ${name} agent at ${new URL(url).origin}`;
  const failing =
    (Lost: typeof TransientError) =>
    (error: unknown): never => {
      throw new (error instanceof ConnectionLostError ? Lost : TaskError)(
        `${who} failed: ${messageOf(error)}`,
      );
    };

  return runJob({ ...settings, name: PROVIDER }, context, {
    // What the other server spends is its own to record.
    price: { item: 'task', dollars: 0 },
    ticket,
    async submit() {
      const agent = await reach(url, settings).catch(failing(TransientError));
      const files = Object.fromEntries(
        await Promise.all(
          Object.entries(stored).map(async ([field, file]) => [
            field,
            { ...file, bytes: await context.readFile(file) },
          ]),
        ),
      );
      // Agents other than Backline's read their prompt from the text.
      const text = z.string().safeParse(fields.idea ?? fields.prompt).data;
      const reply = await agent.send({ text, fields, files, wait: false }).catch(failing(UncertainError));
      const { taskId } = readOutcome(reply);
      if (!taskId) throw new TaskError(`${who} answered with no task.`);
      return { url, taskId };
    },
    async poll({ taskId }) {
      const outcome = readOutcome(
        await reach(url, settings)
          .then((agent) => agent.get(taskId))
          .catch(failing(TransientError)),
      );
      const { state, said } = outcome;
      if (state === 'completed') return outcome;
      if (state !== 'submitted' && state !== 'working')
        throw new JobFailedError(`${who} stopped as ${state}: ${said}`);
      if (said && said !== context.notes.said)
        await context.note('said', said).then(() => context.report(said));
      return undefined;
    },
    async collect({ said, artifacts }: Outcome) {
      const copied: Artifact[] = [];
      for (const [index, artifact] of artifacts.entries()) {
        const parts = await copyParts(artifact, { name: who, baseUrl: url }, context);
        if (parts.length > 0) copied.push({ name: artifact.name || `artifact-${index}`, parts });
      }
      return { summary: said, artifacts: copied };
    },
  });
}

async function copyParts(
  { parts }: ForeignArtifact,
  source: { name: string; baseUrl: string },
  context: StepContext,
): Promise<Part[]> {
  const copied: Part[] = [];
  for (const { type: kind = '', text, url, audioUrl, filename, mediaType, raw, data, file } of parts) {
    const link = url ?? file?.uri ?? audioUrl;
    const inline = raw ?? file?.bytes;
    const bytes = link
      ? await fetchResult(source, link, context.signal)
      : inline && Buffer.from(inline, 'base64');
    const fields = z.record(z.string(), z.unknown()).safeParse(data).data;
    if (bytes) {
      const type =
        /^[\w.+-]+\/[\w.+-]+/.exec(mediaType ?? file?.mimeType ?? '')?.[0] ??
        TYPES_BY_KIND.get(kind) ??
        'application/octet-stream';
      copied.push({
        type: 'file',
        file: await context.storeFile(filename ?? file?.name ?? 'file', type, bytes),
      });
    } else if (fields) copied.push({ type: 'data', data: fields });
    else if (text !== undefined) copied.push({ type: 'text', text });
  }
  return copied;
}
