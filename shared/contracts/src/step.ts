import type { z } from 'zod';
import type { Cost } from './cost.ts';
import { InputError, TaskError } from './errors.ts';
import type { Store } from './store.ts';
import type { Fields, StoredFile } from './task.ts';

/** What an agent needs to ask for a step, and a worker to do it. Neither imports the other. */
export interface Step<Input extends Fields = Fields, Output extends Fields = Fields> {
  name: string;
  queue: string;
  /** Shown as progress, such as "Reading the script". */
  title: string;
  input: z.ZodType<Input>;
  output: z.ZodType<Output>;
  /** The names under which running tasks, and tasks that may be revised, know this step. */
  formerNames?: readonly string[];
  /** 1, if left out. Raise it when results that are already stored will no longer do as they are. */
  version?: number;
  /** Converts the result of an earlier version. If it gives nothing, or is left out, the step is done again. */
  upgrade?(output: Fields, version: number): Fields | undefined;
}

export type StepInput<S> = S extends Step<infer Input, Fields> ? Input : never;
export type StepOutput<S> = S extends Step<Fields, infer Output> ? Output : never;

/** The title defaults to the name, and the queue to `custom`. */
export function defineStep<Input extends Fields, Output extends Fields>(
  step: Omit<Step<Input, Output>, 'queue' | 'title'> & { queue?: string; title?: string },
): Step<Input, Output> {
  return { queue: 'custom', title: step.name, ...step };
}

export interface StepContext {
  /** Aborts when the task ends elsewhere or the worker must stop. Pass it to everything slow. */
  signal: AbortSignal;
  /** Whether a `TransientError` would now fail the task instead of being retried. */
  lastAttempt: boolean;
  /** An empty folder, removed when the step ends. */
  scratch: string;
  /** Masks secrets. Errors pass through it anyway; use it on a provider's words that go into a result. */
  redact(text: string): string;
  /** Says that the result is second best, so that a revision does the step again instead of reusing it. */
  markMakeshift(): void;
  readFile(file: StoredFile): Promise<Buffer>;
  /** Copies a stored file to a path, without holding it in memory. */
  copyFile(file: StoredFile, path: string): Promise<void>;
  /** `content` is the bytes, or the path of a file too large to hold in memory. */
  storeFile(name: string, mediaType: string, content: Uint8Array | { path: string }): Promise<StoredFile>;
  /** An expiring link for a provider to fetch a file by. Undefined if this installation has no public address. */
  linkTo?(file: StoredFile): Promise<string | undefined>;
  /** What the task's agent keeps for the task's owner. */
  store: Store;
  /** What this step has noted in its earlier runs. */
  notes: Readonly<Fields>;
  /**
   * Commits a note, or with undefined removes it. A note whose name starts with `paid:` is also handed to
   * the same step in a revision, so that a retry collects a job instead of ordering it again.
   */
  note(name: string, value: unknown): Promise<void>;
  /**
   * Records what a call is about to cost, and throws if that would pass a ceiling or the owner's credits.
   * @returns a function that takes the record back, for a call that the provider refused.
   */
  recordCost?(cost: Cost): Promise<() => Promise<void>>;
  /** Tells the client how the step is getting on. */
  report(text: string): Promise<void>;
  /** Ends this run and has the step run again after a while. Meanwhile it holds no worker. */
  later(milliseconds: number): never;
}

/** Limits on a step's whole queue, which hold across all workers. */
export interface QueueLimits {
  concurrency?: number;
  rate?: { runs: number; perMs: number };
}

export interface StepOptions {
  /**
   * The settings that shape the result besides the input, such as the provider and model. A revision
   * reuses a result only while this is the same, so adding a key does not bring back a draft.
   */
  variant?: string;
  /** Other variants whose results a revision may keep. */
  alsoReuses?: readonly string[];
  limits?: QueueLimits;
  /** Calls off whatever the step's notes say it has started elsewhere, when its task is canceled. */
  cancel?(notes: Readonly<Fields>): Promise<void>;
}

export interface StepHandler extends StepOptions {
  step: Step;
  run(input: unknown, context: StepContext): Promise<Fields>;
}

export function handleStep<Input extends Fields, Output extends Fields>(
  step: Step<Input, Output>,
  run: (input: Input, context: StepContext) => Promise<NoInfer<Output>>,
  options: StepOptions = {},
): StepHandler {
  return {
    ...options,
    step,
    async run(stored, context) {
      const input = step.input.safeParse(stored);
      if (input.success) return step.output.parse(await run(input.data, context));
      throw new TaskError(
        `The step ${step.name} was changed after this task asked for it. Retry the task. ${InputError.from(input.error.issues, 'input').message}`,
      );
    },
  };
}

/** Thrown by `later`. */
export class RunLater extends Error {
  override readonly name = 'RunLater';

  constructor(readonly milliseconds: number) {
    super('The step is waiting');
  }
}

/** How the names of the notes start that record an order about to be placed, and its receipt. */
export const INTENT_NOTE = 'intent:';
export const PAID_NOTE = 'paid:';

/** The diagnostics channel on which adapters tell of each failure, as `{provider, kind}`, even one that a fallback covers. */
export const PROVIDER_FAULTS = 'backline.provider-fault';
