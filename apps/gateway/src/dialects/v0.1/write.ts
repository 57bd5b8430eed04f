import {
  type Artifact,
  type Message,
  type Part,
  type StatusChange,
  statusMessage,
  type Task,
  type TaskEvent,
} from '@backline/contracts';
import type { FollowedEvent } from '@backline/engine';
import type { Call } from '../../call.ts';
import type { WireArtifact, WireEvent, WireMessage, WirePart, WireStatus, WireTask } from './wire.ts';

export async function writeTask(
  task: Task,
  historyLength: number | undefined,
  call: Call,
): Promise<WireTask> {
  const history = historyLength ? task.history.slice(-historyLength) : undefined;
  return {
    id: task.id,
    sessionId: task.contextId,
    status: await writeStatus(task, task.status, call),
    artifacts: await Promise.all(
      task.artifacts.map((artifact, index) => writeArtifact(artifact, index, call)),
    ),
    history: history && (await Promise.all(history.map((message) => writeMessage(message, call)))),
  };
}

export async function writeEvent(task: Task, { event, last }: FollowedEvent, call: Call): Promise<WireEvent> {
  return event.type === 'status'
    ? { id: task.id, status: await writeStatus(task, event, call), final: last }
    : { id: task.id, artifact: await writeArtifact(event.artifact, event.index, call) };
}

async function writeStatus(task: Task, status: TaskEvent<StatusChange>, call: Call): Promise<WireStatus> {
  const message = statusMessage(task.key, status);
  return {
    state: status.state,
    message: message && (await writeMessage(message, call)),
    timestamp: status.at,
  };
}

async function writeMessage({ role, parts, metadata }: Message, call: Call): Promise<WireMessage> {
  return { role, parts: await writeParts(parts, call), metadata };
}

async function writeArtifact(
  { parts, ...about }: Artifact,
  index: number,
  call: Call,
): Promise<WireArtifact> {
  return { ...about, parts: await writeParts(parts, call), index, lastChunk: true };
}

function writeParts(parts: Part[], { urlOf }: Call): Promise<WirePart[]> {
  return Promise.all(
    parts.map(async (part) =>
      part.type === 'file'
        ? {
            ...part,
            file: { name: part.file.name, mimeType: part.file.mediaType, uri: await urlOf(part.file) },
          }
        : part,
    ),
  );
}
