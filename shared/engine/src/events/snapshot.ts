import {
  type Artifact,
  type ArtifactChange,
  statusMessage,
  type Task,
  type TaskEvent,
} from '@backline/contracts';
import type { TaskRow } from '@backline/database';

// A task is the sum of its log, so polling, streams and webhooks can never disagree.

export function snapshotOf(row: TaskRow, log: readonly TaskEvent[]): Task {
  const [status] = log;
  if (status?.type !== 'status') throw new Error(`The log of task ${row.id} has no beginning`);
  const { id, key, agent, contextId, dialect } = row;
  const unbegun = { status, transitions: [], artifacts: [], history: [], lastRequest: 0, lastEvent: 0 };
  return log.reduce(withEvent, { id, key, agent, contextId, dialect, metadata: status.metadata, ...unbegun });
}

export function withEvent(task: Task, event: TaskEvent): Task {
  if (event.type === 'artifact')
    return { ...task, artifacts: withArtifact(task.artifacts, event), lastEvent: event.id };
  const said = event.state === 'input-required' ? statusMessage(task.key, event) : event.request;
  return {
    ...task,
    status: event,
    transitions:
      task.transitions.at(-1)?.state === event.state ? task.transitions : [...task.transitions, event],
    history: said ? [...task.history, said] : task.history,
    lastRequest: event.request ? event.id : task.lastRequest,
    lastEvent: event.id,
  };
}

function withArtifact(artifacts: Artifact[], { artifact, index, append }: ArtifactChange): Artifact[] {
  const earlier = artifacts[index];
  if (!earlier) return [...artifacts, artifact];
  return artifacts.with(
    index,
    append ? { ...earlier, parts: [...earlier.parts, ...artifact.parts] } : artifact,
  );
}
