import type { Artifact, Message, Part, Task } from '@backline/contracts';
import type { FollowedEvent } from '@backline/engine';
import type { View } from '../../call.ts';
import { agentMessage, recentHistory } from '../common/messages.ts';
import { writeParts as writePartsOf01 } from '../v0.1/write.ts';

export interface Options {
  historyLength?: number;
  /** Stands in for the agent's own status message. */
  message?: Message;
}

export async function writeTask(
  task: Task,
  view: View,
  { historyLength, message }: Options = {},
): Promise<object> {
  return {
    kind: 'task',
    id: task.id,
    contextId: task.contextId,
    status: await writeStatus(task, view, message),
    artifacts: await Promise.all(task.artifacts.map((artifact) => writeArtifact(artifact, view))),
    history: await Promise.all(
      recentHistory(task, historyLength).map((said) => writeMessage(task, said, view)),
    ),
  };
}

export async function writeEvent({ task, event, last }: FollowedEvent, view: View): Promise<object> {
  const names = { taskId: task.id, contextId: task.contextId };
  if (event.type === 'status')
    return { kind: 'status-update', ...names, status: await writeStatus(task, view), final: last };
  const { artifact, append, lastChunk } = event;
  return {
    kind: 'artifact-update',
    ...names,
    artifact: await writeArtifact(artifact, view),
    append,
    lastChunk,
  };
}

export async function writeMessage(
  task: Task,
  { id, role, parts, metadata }: Message,
  view: View,
): Promise<object> {
  const names = { messageId: id, taskId: task.id, contextId: task.contextId };
  return { kind: 'message', ...names, role, parts: await writeParts(parts, view), metadata };
}

async function writeStatus(task: Task, view: View, given?: Message): Promise<object> {
  const message = given ?? (await agentMessage(task, view));
  return {
    state: task.status.state,
    message: message && (await writeMessage(task, message, view)),
    timestamp: task.status.at,
  };
}

async function writeArtifact({ parts, ...about }: Artifact, view: View): Promise<object> {
  return { artifactId: about.name, ...about, parts: await writeParts(parts, view) };
}

async function writeParts(parts: readonly Part[], view: View): Promise<object[]> {
  return (await writePartsOf01(parts, view)).map(({ type: kind, ...content }) => ({ kind, ...content }));
}
