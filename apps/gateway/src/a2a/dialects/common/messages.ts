import { type Message, type Part, statusMessage, type Task } from '@backline/contracts';
import type { View } from '../../call.ts';

export interface LinkedFile {
  name: string;
  mediaType: string;
  url: string;
}

/** Signs a URL for each file. */
export function linked(parts: readonly Part[], { urlOf }: View): Promise<Part<LinkedFile>[]> {
  return Promise.all(
    parts.map(async (part) =>
      part.type === 'file'
        ? {
            ...part,
            file: { name: part.file.name, mediaType: part.file.mediaType, url: await urlOf(part.file) },
          }
        : part,
    ),
  );
}

/** A Markdown list of a completed task's files, since chat clients show nothing but text. */
export async function linksOf({ status, artifacts }: Task, view: View): Promise<string | undefined> {
  if (status.state !== 'completed') return undefined;
  const parts = await linked(
    artifacts.flatMap((artifact) => (artifact.metadata?.intermediate ? [] : artifact.parts)),
    view,
  );
  const lines = parts.flatMap((part) =>
    part.type === 'file' ? `- [${part.file.name.replace(/[\\[\]<>]/g, '\\$&')}](${part.file.url})` : [],
  );
  return lines.join('\n') || undefined;
}

/** What the agent says in the task's status, followed by the links to its results. */
export async function agentMessage(task: Task, view: View): Promise<Message | undefined> {
  const message = statusMessage(task.key, task.status);
  const links = await linksOf(task, view);
  return message && links
    ? { ...message, parts: [...message.parts, { type: 'text', text: links }] }
    : message;
}

/** The latest messages: all of them if no length is given. */
export function recentHistory({ history }: Task, length = history.length): Message[] {
  return length === 0 ? [] : history.slice(-length);
}

/** The agent's answer, if it is only words and so needs no task around it. */
export function replyOf(task: Task): Message | undefined {
  return task.status.isReply && task.artifacts.length === 0
    ? statusMessage(task.key, task.status)
    : undefined;
}
