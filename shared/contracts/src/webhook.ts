import type { Fields, Task, TaskEvent } from './task.ts';

/** A client's wish to be called back about one task. */
export interface Webhook {
  /** Unique within its task. Registering an id again replaces its webhook. */
  id: string;
  url: string;
  /** The client's own proof that a call is the one it asked for. */
  token?: string;
  authentication?: { schemes: string[]; credentials?: string };
  /** The gateway's name for the shape of the bodies, and what that shape needs to know. */
  format: string;
  options?: Fields;
  /** The gateway's address as this client knows it, for the links in the bodies. */
  origin: string;
}

/** One event, on its way to one webhook. */
export interface Delivery {
  /** The same for every attempt and replay. */
  id: string;
  webhook: Webhook;
  /** Whether the client that registered the webhook may reach this machine's own ports. */
  mayReachLoopback: boolean;
  event: TaskEvent;
  /** As it stood after the event. */
  task: Task;
}

/** What a dialect makes of a delivery. */
export interface Callback {
  body: unknown;
  headers: Record<string, string>;
}

export interface DeliveryResult {
  /** `gone` is the receiver's request to hear no more. */
  outcome: 'delivered' | 'failed' | 'gone';
  httpStatus?: number;
  error?: string;
  retryAfterMs?: number;
}

/** Makes one attempt. Undefined means that the webhook's format has nothing to say about the event. */
export type Deliver = (delivery: Delivery, signal: AbortSignal) => Promise<DeliveryResult | undefined>;
