import type { WireArtifact, WireEvent, WireMessage, WirePart, WireStatus, WireTask } from '@backline/client';
import type { Artifact, ArtifactChange, Message, Part, Task } from '@backline/contracts';
import type { FollowedEvent } from '@backline/engine';
import type { View } from '../../call.ts';
import { agentMessage, linked, recentHistory } from '../common/messages.ts';

/** In 0.1, history comes only when it is asked for. */
export async function writeTask(task: Task, view: View, historyLength = 0): Promise<WireTask> {
  const history = await Promise.all(
    recentHistory(task, historyLength).map((message) => writeMessage(message, view)),
  );
  return {
    id: task.id,
    sessionId: task.contextId,
    status: await writeStatus(task, view),
    artifacts: await Promise.all(
      task.artifacts.map((artifact, index) => writeArtifact(artifact, { index }, view)),
    ),
    history: historyLength > 0 ? history : undefined,
  };
}

export async function writeEvent({ task, event, last }: FollowedEvent, view: View): Promise<WireEvent> {
  if (event.type === 'status') return { id: task.id, status: await writeStatus(task, view), final: last };
  const { index, append, lastChunk } = event;
  return { id: task.id, artifact: await writeArtifact(event.artifact, { index, append, lastChunk }, view) };
}

async function writeStatus(task: Task, view: View): Promise<WireStatus> {
  const { state, at: timestamp } = task.status;
  const message = await agentMessage(task, view);
  return {
    state: state === 'rejected' ? 'failed' : state,
    message: message && (await writeMessage(message, view)),
    timestamp,
  };
}

async function writeMessage({ role, parts, metadata }: Message, view: View): Promise<WireMessage> {
  return { role, parts: await writeParts(parts, view), metadata };
}

type Place = Pick<ArtifactChange, 'index'> & Partial<Pick<ArtifactChange, 'append' | 'lastChunk'>>;

async function writeArtifact({ parts, ...about }: Artifact, place: Place, view: View): Promise<WireArtifact> {
  return { ...about, parts: await writeParts(parts, view), ...place };
}

export async function writeParts(parts: readonly Part[], view: View): Promise<WirePart[]> {
  return (await linked(parts, view)).map((part) =>
    part.type === 'file'
      ? { ...part, file: { name: part.file.name, mimeType: part.file.mediaType, uri: part.file.url } }
      : part,
  );
}
