import {
  type Artifact,
  isFinal,
  type Message,
  type Part,
  statusMessage,
  type Task,
  type TaskEvent,
} from '@backline/contracts';
import type { View } from '../../call.ts';
import { agentMessage, linked } from '../common/messages.ts';
import { artifactsOf, hasCounterpart, INLINE } from './artifacts.ts';

// Nevermined's four agents each shape these a little differently, and their example clients look in yet
// other places. Every field is written wherever one of them reads it.

export interface Notification {
  type: 'status_update' | 'artifact' | 'completion';
  body: object;
}

export async function writeTask(task: Task, view: View): Promise<object> {
  const artifacts = await writeArtifacts(task, view);
  const [request] = task.history;
  return {
    id: task.id,
    sessionId: task.contextId,
    status: { ...(await writeStatus(task, view)), artifacts },
    message: request && (await writeMessage(request, view)),
    metadata: task.metadata ?? {},
    taskType: task.metadata?.taskType,
    history: await writeHistory(task, view),
    artifacts,
  };
}

export function writeHistory(task: Task, view: View): Promise<object[]> {
  return Promise.all(
    task.transitions.map((status) => writeStatus({ ...task, status }, view, statusMessage(task.key, status))),
  );
}

/** What an event is to their clients. The end is both an update and a completion, in that order. */
export async function writeNotifications(task: Task, event: TaskEvent, view: View): Promise<Notification[]> {
  function notification(type: Notification['type'], flat: object, data: object): Notification {
    return { type, body: { id: task.id, ...flat, type, taskId: task.id, timestamp: event.at, data } };
  }
  if (event.type === 'artifact') {
    if (hasCounterpart(task)) return [];
    const { index, append, lastChunk } = event;
    const artifact = { ...(await writeArtifact(event.artifact, index, view)), append, lastChunk };
    return [notification('artifact', { artifact }, { artifact })];
  }
  const final = isFinal(event.state);
  const artifacts = final ? await writeArtifacts(task, view) : undefined;
  const status = { ...(await writeStatus(task, view)), artifacts };
  const flat = { status, final, artifacts };
  const update = notification('status_update', flat, { status, artifacts });
  if (!artifacts) return [update];
  const held = hasCounterpart(task)
    ? artifacts.map((artifact) => ({ ...artifact, append: false, lastChunk: true }))
    : [];
  const results = held.map((artifact) => notification('artifact', { artifact }, { artifact }));
  return [...results, update, notification('completion', flat, { finalStatus: status, artifacts })];
}

async function writeStatus(task: Task, view: View, given?: Message): Promise<object> {
  const { state, text, at: timestamp } = task.status;
  const failed = state === 'failed' || state === 'rejected';
  const message = given ?? (await agentMessage(task, view));
  return {
    state: failed ? 'failed' : state === 'canceled' ? 'cancelled' : state,
    timestamp,
    message: message && (await writeMessage(message, view)),
    error: failed ? text : undefined,
  };
}

async function writeMessage({ role, parts, metadata }: Message, view: View): Promise<object> {
  return { role, parts: await writeParts(parts, view), metadata };
}

function writeArtifacts(task: Task, view: View): Promise<object[]> {
  return Promise.all(artifactsOf(task).map((artifact, index) => writeArtifact(artifact, index, view)));
}

async function writeArtifact(
  { parts, metadata, ...about }: Artifact,
  index: number,
  view: View,
): Promise<object> {
  const written = await writeParts(parts, view);
  const url = written.find((part) => part.url !== undefined)?.url;
  return { ...about, index, parts: written, metadata: { ...metadata, url } };
}

async function writeParts(
  parts: readonly Part[],
  view: View,
): Promise<Array<{ type: string; url?: string }>> {
  return (await linked(parts, view)).map((part) => {
    if (part.type === 'data' && part.metadata?.[INLINE]) {
      return {
        type: INLINE,
        mimeType: 'application/json',
        data: JSON.stringify(part.data.value),
        metadata: { name: part.metadata.name },
      };
    }
    if (part.type !== 'file') return part;
    const { name, mediaType: mimeType, url } = part.file;
    const [kind] = /^(audio|image|video)(?=\/)/.exec(mimeType) ?? [];
    const file = { name, mimeType, uri: url };
    return kind
      ? { ...part, type: kind, url, [`${kind}Url`]: url, description: name, file }
      : { ...part, url, file };
  });
}
