import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { PROVIDER_FAULTS } from '@backline/contracts';
import type { TaskRow } from '@backline/database';
import { Counter, Gauge, Histogram, Registry } from 'prom-client';

const SECONDS = [0.05, 0.25, 1, 2.5, 5, 10, 30, 60, 180, 600, 1800];

/** What this process has done. What the stores hold is read when it is asked for. */
export class Metrics {
  readonly registry = new Registry();
  readonly #in = { registers: [this.registry] };

  readonly openStreams = new Gauge({
    name: 'backline_open_streams',
    help: 'Event streams that this gateway has open',
    ...this.#in,
  });
  readonly responses = new Counter({
    name: 'backline_http_responses_total',
    help: 'Responses, by status',
    labelNames: ['status'],
    ...this.#in,
  });
  readonly deliveries = new Counter({
    name: 'backline_webhook_attempts_total',
    help: 'Attempts to deliver a webhook',
    labelNames: ['outcome'],
    ...this.#in,
  });
  readonly steps = new Histogram({
    name: 'backline_step_seconds',
    help: 'How long one run of a step took',
    labelNames: ['step', 'outcome'],
    buckets: SECONDS,
    ...this.#in,
  });
  readonly #accepted = new Counter({
    name: 'backline_tasks_accepted_total',
    help: 'New tasks',
    labelNames: ['agent'],
    ...this.#in,
  });
  readonly #tasks = new Histogram({
    name: 'backline_task_seconds',
    help: "From a task's last message to its end",
    labelNames: ['agent', 'state'],
    buckets: SECONDS,
    ...this.#in,
  });
  readonly #faults = new Counter({
    name: 'backline_provider_errors_total',
    help: 'Calls that a provider failed, also those that were then retried or covered by a fallback',
    labelNames: ['provider', 'kind'],
    ...this.#in,
  });
  readonly #onFault = (fault: unknown): void => this.#faults.inc(fault as { provider: string; kind: string });

  constructor() {
    subscribe(PROVIDER_FAULTS, this.#onFault);
  }

  taskAccepted({ agent }: TaskRow): void {
    this.#accepted.inc({ agent });
  }

  taskEnded({ agent, state, askedAt, updatedAt }: TaskRow): void {
    this.#tasks.observe({ agent, state }, (updatedAt.getTime() - askedAt.getTime()) / 1000);
  }

  close(): void {
    unsubscribe(PROVIDER_FAULTS, this.#onFault);
  }
}
