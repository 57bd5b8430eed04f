import { RefusedError, type Task } from '@backline/contracts';
import type { TaskRow } from '@backline/database';
import type { Engine } from '../engine.ts';
import { TaskNotCancelableError, TaskNotFoundError } from '../errors.ts';
import { changeTask } from '../events/event-log.ts';
import { type FollowedEvent, type FollowOptions, followTask } from '../events/follow.ts';
import { type Client, requestOf, type Submission } from '../intake/submission.ts';
import { submit } from '../intake/submit.ts';
import { retryOnOutage } from '../outage.ts';
import { Webhooks } from '../webhooks/webhooks.ts';
import { listTasks, type TaskFilter, type TaskPage } from './list-tasks.ts';
import { loadSnapshot } from './task-records.ts';

/** All that a client can do with its tasks. Each wire dialect is a translation to these calls. */
export class Tasks {
  readonly #engine: Engine;
  readonly #client: Client;

  constructor(engine: Engine, client: Client) {
    this.#engine = engine;
    this.#client = client;
  }

  /** Returns as soon as the message is committed, from which moment the task cannot be lost. */
  async send(submission: Submission): Promise<Task> {
    const { row, made } = await submit(this.#engine, requestOf(this.#client, submission));
    return made ?? loadSnapshot(this.#engine.db, row);
  }

  /** The task now, or as it stood after an earlier event. */
  async get(id: string, atEvent?: number): Promise<Task> {
    return loadSnapshot(this.#engine.db, await this.#find(id), atEvent);
  }

  /** The dialect that created the task, if there is such a task. */
  async dialectOf(id: string | undefined): Promise<string | undefined> {
    if (id === undefined || id.includes('\0')) return undefined;
    return (await this.#engine.queries.ownTask({ owner: this.#client.owner, id }))?.dialect;
  }

  list(filter: TaskFilter): Promise<TaskPage> {
    return listTasks(this.#engine.db, this.#client.owner, filter);
  }

  /** Workers see the change, and abort the task's provider calls and child processes. */
  async cancel(id: string, options?: { refund: boolean }): Promise<Task> {
    const { key } = await this.#find(id);
    const canceled = await changeTask(
      this.#engine,
      key,
      () => [{ type: 'status', state: 'canceled' }],
      options,
    );
    if (!canceled) throw new TaskNotCancelableError(id, (await this.#find(id)).state);
    this.#engine.log.info({ taskId: id }, 'task canceled');
    return loadSnapshot(this.#engine.db, canceled);
  }

  /** The events after a snapshot, as they happen, until the task ends or asks a question. */
  async *follow(task: Task, options: FollowOptions): AsyncGenerator<FollowedEvent> {
    const { grant, owner } = this.#client;
    const { db, hooks } = this.#engine;
    for await (const followed of followTask(this.#engine, task, options)) {
      if (grant && !(await retryOnOutage(() => hooks.hasAccess(db, grant, owner), options.signal)))
        throw new RefusedError('forbidden', 'Your access to this task has ended.');
      yield followed;
    }
  }

  /** The task once it has ended or asked a question, or as it stands when `signal` aborts. */
  async settled(task: Task, signal: AbortSignal): Promise<Task> {
    let latest = task;
    for await (const followed of this.follow(task, { signal })) latest = followed.task;
    return latest;
  }

  async webhooks(id: string): Promise<Webhooks> {
    return new Webhooks(this.#engine, this.#client, await this.#find(id));
  }

  async #find(id: string): Promise<TaskRow> {
    const task = await this.#engine.queries.ownTask({ owner: this.#client.owner, id });
    if (!task) throw new TaskNotFoundError(id);
    return task;
  }
}
