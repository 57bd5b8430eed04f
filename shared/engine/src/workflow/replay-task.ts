import type { Agent, TaskContext, TaskEvent } from '@backline/contracts';
import type { Queries, TaskRow } from '@backline/database';
import type { Engine } from '../engine.ts';
import { readInputs, readRecalled, readSteps, type StoredStep } from '../steps/step-records.ts';
import { ancestorsOf, loadSnapshot } from '../tasks/task-records.ts';
import { type Recorded, type Replay, replay } from './replay.ts';
import { runaway } from './runaway.ts';

/** Replays the agent on what is stored of a task. It changes nothing. */
export async function replayTask(
  { db, agents, config }: Engine,
  agent: Agent,
  task: TaskRow,
  logged: readonly TaskEvent[],
): Promise<Replay> {
  // The commit that wants a step also adds an event.
  const steps = task.lastEvent === 1 ? new Map<string, StoredStep>() : await readSteps(db, task.key);
  const recorded: Recorded = {
    id: task.id,
    messages: logged.flatMap((event) => (event.type === 'status' && event.request) || []),
    fields: task.fields,
    files: task.files,
    steps,
    older: [],
    // After the steps, so that it knows of every one of them.
    recalled: await readRecalled(db, task, agent.recalls ?? []),
    revised: await loadRevised(db, agent, task),
  };
  const registry = { agents, urls: config.remoteAgents.urls };
  const first = await replay(agent, recorded, registry);
  // A step that seems new, beside one that is no longer asked for, may be that one under a changed contract.
  const unasked = [...steps.keys()].filter((hash) => !first.asked.has(hash));
  const replayed =
    unasked.length > 0 && [...first.asked].some((hash) => !steps.has(hash))
      ? await replay(agent, { ...recorded, older: await readInputs(db, task.key, unasked) }, registry)
      : first;

  const { outcome, asked } = replayed;
  if (outcome.type !== 'waits') return replayed;
  const finished = [...steps.values()].filter(({ output }) => output).length;
  const error = runaway({ logged, asked, wanted: outcome.steps, finished, maxSteps: config.maxSteps });
  return error ? { ...replayed, outcome: { type: 'throws', error } } : replayed;
}

async function loadRevised(db: Queries, agent: Agent, task: TaskRow): Promise<TaskContext['revised']> {
  let id: string | undefined;
  for await (const ancestor of ancestorsOf(db, task)) {
    id ??= ancestor.id;
    // Only what had completed when the revision was made, so that every replay sees the same.
    if (ancestor.state !== 'completed' || ancestor.updatedAt > task.createdAt) continue;
    const input = agent.input.safeParse(ancestor.fields).data;
    return { id, delivered: input && { input, artifacts: (await loadSnapshot(db, ancestor)).artifacts } };
  }
  return id === undefined ? undefined : { id };
}
