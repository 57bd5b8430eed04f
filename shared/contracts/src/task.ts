import { z } from 'zod';

/**
 * The one task model, which every wire dialect translates.
 *
 *     submitted -> working -> completed | failed | rejected | canceled
 *         ^           |
 *         +-- input-required
 *
 * A task can be canceled in any state before the last. Nothing changes after a final state.
 */
export const TASK_STATES = [
  'submitted',
  'working',
  'input-required',
  'completed',
  'failed',
  'rejected',
  'canceled',
] as const;
export type TaskState = (typeof TASK_STATES)[number];

export function isFinal(state: TaskState): boolean {
  return state === 'completed' || state === 'failed' || state === 'rejected' || state === 'canceled';
}

/** Whether the task will stay as it is until its client acts. */
export function isSettled(state: TaskState): boolean {
  return isFinal(state) || state === 'input-required';
}

/** Records hold storage keys, never URLs: a URL is signed each time that it is read. */
export const storedFile = z.object({
  key: z.string(),
  name: z.string(),
  mediaType: z.string(),
  bytes: z.number(),
});
export type StoredFile = z.infer<typeof storedFile>;

export type Fields = Record<string, unknown>;

export type Part<File = StoredFile> = (
  | { type: 'text'; text: string }
  | { type: 'data'; data: Fields }
  | { type: 'file'; file: File }
) & { metadata?: Fields };

export interface Message<File = StoredFile> {
  id: string;
  role: 'user' | 'agent';
  parts: Part<File>[];
  metadata?: Fields;
  /** Earlier lines of the chat that the message came from, oldest first. They are no part of the request. */
  chat?: string[];
}

export interface Artifact {
  /** Unique within its task. */
  name: string;
  description?: string;
  parts: Part[];
  metadata?: Fields;
}

const fields = z.record(z.string(), z.unknown());
const metadata = fields.optional();

export const artifact: z.ZodType<Artifact> = z.object({
  name: z.string().min(1),
  description: z.string().optional(),
  metadata,
  parts: z
    .array(
      z.discriminatedUnion('type', [
        z.object({ type: z.literal('text'), text: z.string(), metadata }),
        z.object({ type: z.literal('data'), data: fields, metadata }),
        z.object({ type: z.literal('file'), file: storedFile, metadata }),
      ]),
    )
    .min(1),
});

export interface StepProgress {
  id: string;
  name: string;
  title: string;
  state: 'started' | 'waiting' | 'retrying' | 'done' | 'reused';
}

export interface StatusChange {
  type: 'status';
  state: TaskState;
  /** What the agent says: progress, a question, a summary or the reason for a failure. */
  text?: string;
  step?: StepProgress;
  /** The input field that a question asks for. */
  asking?: string;
  /** The text is the whole answer, which a waiting client may be given as a message instead of a task. */
  isReply?: boolean;
  /** The client's message that caused this change, and the metadata of its request. */
  request?: Message;
  metadata?: Fields;
}

export interface ArtifactChange {
  type: 'artifact';
  artifact: Artifact;
  /** Its place among the task's artifacts. */
  index: number;
  /** Its parts continue the artifact of this name, instead of replacing it. */
  append: boolean;
  lastChunk: boolean;
}

export type TaskChange = StatusChange | ArtifactChange;

/** An entry of a task's log. Entries are numbered from 1 with no gaps. */
export type TaskEvent<Change = TaskChange> = Change & { id: number; at: string };

/** A task as it stood after one of its events. */
export interface Task {
  /** What clients call the task. Some dialects let them choose it, so it is unique only for one owner. */
  id: string;
  /** Unique across owners: names the task in queues, storage and other tables. */
  key: string;
  agent: string;
  contextId: string;
  /** The gateway's name for the dialect that created the task. */
  dialect: string;
  /** Of the request that created the task. */
  metadata: Fields | undefined;
  status: TaskEvent<StatusChange>;
  /** The statuses at which the state changed, oldest first. */
  transitions: TaskEvent<StatusChange>[];
  artifacts: Artifact[];
  /** The client's messages and the agent's questions, oldest first. */
  history: Message[];
  /** The id of the event that the client's latest message caused. */
  lastRequest: number;
  /** The id of the last event that this snapshot reflects. */
  lastEvent: number;
}

/** What the agent said in a status, as a message. */
export function statusMessage(taskKey: string, status: TaskEvent<StatusChange>): Message | undefined {
  if (status.text === undefined) return undefined;
  const { step, asking } = status;
  return {
    id: `${taskKey}-${status.id}`,
    role: 'agent',
    parts: [{ type: 'text', text: status.text }],
    metadata: step || asking ? { step, asking } : undefined,
  };
}

/** An artifact that is one file, under the file's own name unless another is given. */
export function fileArtifact(file: StoredFile, description: string, name = file.name): Artifact {
  return { name, description, parts: [{ type: 'file', file }] };
}

export function dataArtifact(name: string, description: string, data: Fields): Artifact {
  return { name, description, parts: [{ type: 'data', data }] };
}
