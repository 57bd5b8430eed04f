import type { Task } from '@backline/contracts';
import type { TaskRow } from '@backline/database';
import type { Engine } from './engine.ts';
import { TaskNotCancelableError, TaskNotFoundError } from './errors.ts';
import { changeTask } from './event-log.ts';
import { type FollowedEvent, followTask } from './follow.ts';
import { workflowJob } from './jobs.ts';
import { type Submission, submit } from './submit.ts';
import { findOwnTask, loadSnapshot } from './task-records.ts';

/** All that a client can do with its tasks. Each wire dialect is a translation to these calls. */
export class Tasks {
  readonly #engine: Engine;
  readonly #owner: string;

  constructor(engine: Engine, owner: string) {
    this.#engine = engine;
    this.#owner = owner;
  }

  /** Returns as soon as the message is committed, from which moment the task cannot be lost. */
  async send(submission: Omit<Submission, 'owner'>): Promise<Task> {
    const { db, queues, log } = this.#engine;
    const task = await submit(this.#engine, { ...submission, owner: this.#owner });
    if (task.state === 'submitted') {
      log.info({ taskId: task.id, agent: task.agent }, 'task accepted');
      // Not awaited: a queue that is down must not fail a task that exists. The sweep makes up for it.
      queues
        .add(workflowJob(task))
        .catch((err: unknown) => log.warn({ taskId: task.id, err }, 'not yet queued'));
    }
    return loadSnapshot(db, task);
  }

  async get(id: string): Promise<Task> {
    return loadSnapshot(this.#engine.db, await this.#find(id));
  }

  /** Workers see the change, and abort the task's provider calls and child processes. */
  async cancel(id: string): Promise<Task> {
    const { db, log } = this.#engine;
    const { key } = await this.#find(id);
    const canceled = await changeTask(db, key, () => [{ type: 'status', state: 'canceled' }]);
    if (!canceled) throw new TaskNotCancelableError(id, (await this.#find(id)).state);
    log.info({ taskId: id }, 'task canceled');
    return loadSnapshot(db, canceled);
  }

  /** The events after `afterEvent`, as they happen, until the task ends or asks a question. */
  follow(task: Task, afterEvent: number, signal: AbortSignal): AsyncGenerator<FollowedEvent> {
    return followTask(this.#engine, task.key, afterEvent, signal);
  }

  /** The task once it has ended or asked a question, or as it stands when `signal` aborts. */
  async settled(task: Task, signal: AbortSignal): Promise<Task> {
    for await (const _ of this.follow(task, task.lastEvent, signal));
    return this.get(task.id);
  }

  async #find(id: string): Promise<TaskRow> {
    const task = await findOwnTask(this.#engine.db, this.#owner, id);
    if (!task) throw new TaskNotFoundError(id);
    return task;
  }
}
