import * as sdk from '@a2a-js/sdk';
import type { Artifact, Message, Part, Task, TaskState, Webhook } from '@backline/contracts';
import type { FollowedEvent } from '@backline/engine';
import type { View } from '../../call.ts';
import { agentMessage, type LinkedFile, linked, recentHistory } from '../common/messages.ts';

// These build the SDK's types, and its `toJSON` decides how they look on the wire.

export const WIRE_STATES: Record<TaskState, sdk.TaskState> = {
  submitted: sdk.TaskState.TASK_STATE_SUBMITTED,
  working: sdk.TaskState.TASK_STATE_WORKING,
  'input-required': sdk.TaskState.TASK_STATE_INPUT_REQUIRED,
  completed: sdk.TaskState.TASK_STATE_COMPLETED,
  failed: sdk.TaskState.TASK_STATE_FAILED,
  rejected: sdk.TaskState.TASK_STATE_REJECTED,
  canceled: sdk.TaskState.TASK_STATE_CANCELED,
};

export async function writeTask(task: Task, view: View, historyLength?: number): Promise<unknown> {
  return sdk.Task.toJSON({
    id: task.id,
    contextId: task.contextId,
    status: await toStatus(task, view),
    artifacts: await Promise.all(task.artifacts.map((artifact) => toArtifact(artifact, view))),
    history: await Promise.all(
      recentHistory(task, historyLength).map((message) => toMessage(task, message, view)),
    ),
    metadata: undefined,
  });
}

export async function writeMessage(task: Task, message: Message, view: View): Promise<unknown> {
  return sdk.Message.toJSON(await toMessage(task, message, view));
}

export async function writeEvent(
  { task, event }: Pick<FollowedEvent, 'task' | 'event'>,
  view: View,
): Promise<unknown> {
  const names = { taskId: task.id, contextId: task.contextId, metadata: undefined };
  if (event.type === 'status') {
    return sdk.StreamResponse.toJSON({
      payload: { $case: 'statusUpdate', value: { ...names, status: await toStatus(task, view) } },
    });
  }
  const { append, lastChunk } = event;
  const value = { ...names, artifact: await toArtifact(event.artifact, view), append, lastChunk };
  return sdk.StreamResponse.toJSON({ payload: { $case: 'artifactUpdate', value } });
}

/** Credentials are never given back. */
export function writePush(taskId: string, { id, url, token = '', authentication }: Webhook): unknown {
  const scheme = authentication?.schemes[0];
  return sdk.TaskPushNotificationConfig.toJSON({
    tenant: '',
    id,
    taskId,
    url,
    token,
    authentication: scheme ? { scheme, credentials: '' } : undefined,
  });
}

async function toStatus(task: Task, view: View): Promise<sdk.TaskStatus> {
  const message = await agentMessage(task, view);
  return {
    state: WIRE_STATES[task.status.state],
    message: message && (await toMessage(task, message, view)),
    timestamp: task.status.at,
  };
}

async function toMessage(
  task: Task,
  { id, role, parts, metadata }: Message,
  view: View,
): Promise<sdk.Message> {
  return {
    messageId: id,
    contextId: task.contextId,
    taskId: task.id,
    role: role === 'user' ? sdk.Role.ROLE_USER : sdk.Role.ROLE_AGENT,
    parts: (await linked(parts, view)).map(toPart),
    metadata,
    extensions: [],
    referenceTaskIds: [],
  };
}

async function toArtifact(
  { name, description = '', parts, metadata }: Artifact,
  view: View,
): Promise<sdk.Artifact> {
  return {
    artifactId: name,
    name,
    description,
    parts: (await linked(parts, view)).map(toPart),
    metadata,
    extensions: [],
  };
}

function toPart(part: Part<LinkedFile>): sdk.Part {
  const plain = { metadata: part.metadata, filename: '', mediaType: '' };
  switch (part.type) {
    case 'text':
      return { ...plain, content: { $case: 'text', value: part.text } };
    case 'data':
      return { ...plain, content: { $case: 'data', value: part.data }, mediaType: 'application/json' };
    case 'file':
      return {
        ...plain,
        content: { $case: 'url', value: part.file.url },
        filename: part.file.name,
        mediaType: part.file.mediaType,
      };
  }
}
