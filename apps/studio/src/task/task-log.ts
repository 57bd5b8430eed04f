import type { Fields, StepProgress, TaskState } from '@backline/contracts';
import type { Artifact, LinkedFile, Status, TaskUpdate } from '../api/a2a.ts';

export interface Entry {
  id: string;
  title: string;
  state: StepProgress['state'] | 'note';
  /** What a step waits for, or why it is tried again. */
  detail?: string;
  startedAt: string;
  changedAt: string;
}

/** A task as the sum of its events so far. */
export interface TaskLog {
  lastEvent: number;
  state: TaskState;
  message?: string;
  asking?: string;
  entries: Entry[];
  artifacts: Artifact[];
}

/** Every log opens with the request, which is event 1. */
export const SUBMITTED: TaskLog = { lastEvent: 1, state: 'submitted', entries: [], artifacts: [] };

export function isRunning(state: TaskState): boolean {
  return state === 'submitted' || state === 'working';
}

export function isOpen(state: TaskState): boolean {
  return isRunning(state) || state === 'input-required';
}

export function withUpdate(log: TaskLog, update: TaskUpdate, id: number): TaskLog {
  if (update.kind === 'status-update') return withStatus({ ...log, lastEvent: id }, update.status);
  const { artifact, append } = update;
  const artifacts = upsert(
    log.artifacts,
    ({ name }) => name === artifact.name,
    (earlier) =>
      earlier && append ? { ...earlier, parts: [...earlier.parts, ...artifact.parts] } : artifact,
  );
  return { ...log, lastEvent: id, artifacts };
}

function withStatus(log: TaskLog, { state, timestamp, message }: Status): TaskLog {
  const [first] = message?.parts ?? [];
  const text = first?.kind === 'text' ? first.text : undefined;
  const { step, asking } = message?.metadata ?? {};
  const next = { ...log, state, message: text, asking };
  if (text === undefined || !isOpen(state)) return next;

  const id = step?.id ?? `note ${log.lastEvent}`;
  const isHeldUp = step?.state === 'waiting' || step?.state === 'retrying';
  const entries = upsert(
    log.entries,
    (entry) => entry.id === id,
    (earlier): Entry => ({
      id,
      title: step?.title ?? text,
      state: step?.state ?? 'note',
      detail: isHeldUp ? text.replace(`${step.title}: `, '') : undefined,
      startedAt: earlier?.startedAt ?? timestamp,
      changedAt: timestamp,
    }),
  );
  return { ...next, entries };
}

function upsert<Item>(
  items: Item[],
  matches: (item: Item) => boolean,
  make: (earlier?: Item) => Item,
): Item[] {
  const index = items.findIndex(matches);
  return index < 0 ? [...items, make()] : items.with(index, make(items[index]));
}

/** The caller says what shape a built-in agent gives this artifact. */
export function dataOf<Data = Fields>({ artifacts }: TaskLog, name: string): Data | undefined {
  const part = artifacts.find((artifact) => artifact.name === name)?.parts[0];
  return part?.kind === 'data' ? (part.data as Data) : undefined;
}

export function fileOf({ artifacts }: TaskLog, name: string): LinkedFile | undefined {
  const part = artifacts.find((artifact) => artifact.name === name)?.parts[0];
  return part?.kind === 'file' ? part.file : undefined;
}
