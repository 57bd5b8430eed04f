import type { z } from 'zod';
import type { Step } from './step.ts';
import type { Artifact, Fields, StoredFile } from './task.ts';

/** What an agent can do while it runs. */
export interface TaskContext<Input = Fields> {
  id: string;
  /** The files that came with the request, by the names in the agent's `files`. */
  files: Readonly<Partial<Record<string, StoredFile>>>;
  /** The task that this one revises. Its input lies under this task's own. */
  revised: { id: string; input: Input; artifacts: readonly Artifact[] } | undefined;
  /**
   * Has a worker do a step, or returns its stored result. Start several before awaiting to run them
   * at once. A step that fails for good fails the task and stops the others.
   */
  step<In extends Fields, Out extends Fields>(
    step: Step<In, Out>,
    input: NoInfer<In>,
    title?: string,
  ): Promise<Out>;
  /** Tells the client something. Each text is sent once for the task. */
  progress(text: string): void;
  /**
   * Stops in `input-required`. The answer is checked and becomes the named input field, and the agent
   * runs again, so this never returns: write `input.field ?? (await task.ask('field', '...'))`.
   */
  ask(field: keyof Input & string, question: string): Promise<never>;
}

export interface AgentResult {
  /** For people: chat clients show nothing else. */
  summary: string;
  artifacts: Artifact[];
}

export interface FileInput {
  description: string;
  /** Such as `audio/*`. */
  mediaType: string;
  /** The field that this file stands in for. A request gives one or the other. */
  replaces: string;
}

/** An agent's card, validation and help all derive from this. */
export interface Agent<Schema extends z.ZodObject = z.ZodObject> {
  /** Its endpoint is `/agents/NAME`. */
  name: string;
  title: string;
  description: string;
  skill: { id: string; tags: string[]; examples: string[] };
  outputTypes: string[];
  input: Schema;
  files?: Record<string, FileInput>;
  /** Finds input fields in plain text. `given` names those that the request sets explicitly, which win. */
  fromText(text: string, given: ReadonlySet<string>): Fields;
  /**
   * Runs from the top each time that a step finishes, with finished steps answered from storage, so it
   * holds no worker while it waits. It must therefore be deterministic: clocks, randomness and I/O
   * belong in steps. Throw a `TaskError` to fail with a reason.
   */
  run(input: z.output<Schema>, task: TaskContext<z.output<Schema>>): Promise<AgentResult>;
}

export function defineAgent<Schema extends z.ZodObject>(agent: Agent<Schema>): Agent<Schema> {
  return agent;
}

/** The input field, common to all agents, that names the task to revise. */
export const REVISE_FIELD = 'revise';

/** The most that the files of one request may hold together. */
export const MAX_UPLOAD_BYTES = 50_000_000;
