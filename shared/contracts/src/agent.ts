import type { z } from 'zod';
import type { Prices } from './cost.ts';
import type { AskAtOnce } from './model-question.ts';
import type { Step, StepHandler } from './step.ts';
import type { Artifact, Fields, Message, StoredFile } from './task.ts';

/** What an agent can do while it runs. */
export interface TaskContext<Input = Fields> {
  id: string;
  /** The client's messages to this task: the request, then the answer to each question. */
  messages: readonly Message[];
  /** The files that came with them, by the names in the agent's `files`. */
  files: Readonly<Partial<Record<string, StoredFile>>>;
  /**
   * The task that this one revises, whose input lies under this task's own. `delivered` is the latest
   * result in that line of revisions, past any that failed.
   */
  revised: { id: string; delivered?: { input: Input; artifacts: readonly Artifact[] } } | undefined;
  /**
   * Has a worker do a step, or returns its stored result. Start several before awaiting to run them
   * at once. A step that fails for good fails the task and stops the others. `label` names the part of
   * the work that it belongs to, in progress and in failures.
   */
  step<In extends Fields, Out extends Fields>(
    step: Step<In, Out>,
    input: NoInfer<In>,
    title?: string,
    label?: string,
  ): Promise<Out>;
  /**
   * The runs of a step that this task and those that it revises have asked for, this task's first. Only steps
   * in the agent's `recalls` are known.
   */
  earlier?<In extends Fields, Out extends Fields>(step: Step<In, Out>): Array<EarlierStep<In, Out>>;
  /**
   * Has another agent do part of the work. Its steps run as this task's own, so they show in its stream,
   * stop when it does, and are reused by its revisions. An agent that the operator has placed elsewhere is
   * called over A2A.
   */
  call(agent: string, call: Call): Promise<{ summary: string; artifacts: Artifact[] }>;
  /**
   * Tells the client something. Each text is sent once for the task. With an estimate of what is still to be
   * spent at providers, the task ends here if that is past a ceiling or its owner's credits.
   */
  progress(text: string, estimate?: { dollars: number }): void;
  /** Sends an artifact before the task ends. With `more`, the next one of this name continues it. */
  publish(artifact: Artifact, options?: { more?: boolean }): void;
  /**
   * Stops in `input-required`. The answer is checked and becomes the named input field, and the agent
   * runs again, so this never returns: write `input.field ?? (await task.ask('field', '...'))`.
   */
  ask(field: keyof Input & string, question: string): Promise<never>;
}

export interface EarlierStep<In = Fields, Out = Fields> {
  input: In;
  /** Absent unless it finished. */
  output?: Out;
  /** The input of the task that asked for it, as the client gave it. */
  fields: Fields;
}

export function earlierRuns<In extends Fields, Out extends Fields>(
  task: Pick<TaskContext, 'earlier'>,
  step: Step<In, Out>,
): Array<EarlierStep<In, Out>> {
  return task.earlier?.(step) ?? [];
}

export interface Call {
  fields: Fields;
  files?: Record<string, StoredFile>;
  /** Names this part of the work in progress and in failures, such as "clip 7 of 24". */
  label?: string;
}

export interface Skill {
  id: string;
  /** Both default to the agent's own. */
  name?: string;
  description?: string;
  tags: string[];
  examples: string[];
}

export type AgentResult =
  | {
      /** For people: chat clients show little else. */
      summary: string;
      artifacts?: Artifact[];
    }
  | {
      /** An answer that is only words. A client that waits gets it as a message, if its dialect allows. */
      reply: string;
    };

export interface FileInput {
  description: string;
  /** Such as `audio/*`. */
  mediaTypes: string[];
  /** The field that this file stands in for. A request gives one or the other. */
  replaces?: string;
  /** Finds a URL for this file among the fields, for clients that cannot send file parts. */
  urlIn?(fields: Fields): unknown;
}

/** An agent's card, validation and help all derive from this. */
export interface Agent<Schema extends z.ZodObject = z.ZodObject> {
  /** Lower-case letters, digits and dashes. Its endpoint is `/agents/NAME`. */
  name: string;
  title: string;
  description: string;
  skills: Skill[];
  outputTypes: string[];
  input: Schema;
  files: Record<string, FileInput>;
  /** Handlers for the steps that are this agent's own. */
  steps: StepHandler[];
  /** Whether a message id that comes again means the same request. Turn off for clients that reuse ids. */
  idempotent: boolean;
  /** Whether its tasks keep the earlier lines of the chat that a message came from, which are other people's too. */
  keepsChat: boolean;
  /** Fields that a revision does not inherit, such as an approval. */
  uninherited: string[];
  /** Those of them that are a person's consent to spend, which an operator's retry does not inherit either. */
  approvals?: string[];
  /** For a field, the earlier fields that a revision or an answer discards by giving it. */
  displaces?: Record<string, string[]>;
  /** The steps that `task.earlier` tells of, those of the agents that it calls included. */
  recalls?: ReadonlyArray<Pick<Step, 'name' | 'formerNames'>>;
  /** How many products this input orders, each of which is charged for. One, if this is left out. */
  quantity?(input: z.output<Schema>): number;
  /** The dollars that this input is expected to cost at providers, which are reserved when a task that is no revision is accepted. */
  estimate?(input: z.output<Schema>, prices: Prices, files: TaskContext['files']): number;
  /**
   * Whether a revision keeps a result that was made with other settings, as it should if much is built on it.
   * `variant` is null for a result that was second best. `isChanged` is false for a revision that asks for nothing new.
   */
  keeps?(result: { queue: string; variant: string | null }, isChanged: boolean): boolean;
  /** Names another agent that should have this new request instead, if one should. */
  route?(request: { text: string; fields: Fields }): string | undefined;
  /** Answers a new message that orders nothing. No work is started for it, and nothing is charged. */
  reply?(request: { text: string; fields: Fields }): string | undefined;
  /** Decides, before `route` does, what a message of only words is for. It may ask the model. */
  classify?(text: string, ask: AskAtOnce): Promise<{ agent: string } | { reply: string } | undefined>;
  /** Finds input fields in plain text. `given` names those that the request sets explicitly, which win. */
  fromText(text: string, given: ReadonlySet<string>): Fields;
  /** A field that may hold that text, for clients that send only fields. */
  textField?: string;
  /** The fields that an answer in words gives, if it is more than the value of the one that was asked for. */
  fromAnswer?(field: string, text: string, earlier: Fields): Fields | undefined;
  /**
   * Runs from the top each time that a step finishes, with finished steps answered from storage, so it
   * holds no worker while it waits. It must therefore be deterministic: clocks, randomness and I/O
   * belong in steps. Throw a `TaskError` to fail with a reason.
   */
  run(input: z.output<Schema>, task: TaskContext<z.output<Schema>>): Promise<AgentResult>;
}

type Essential = 'name' | 'description' | 'input' | 'run';

export type AgentDefinition<Schema extends z.ZodObject> = Pick<Agent<Schema>, Essential> &
  Partial<Omit<Agent<Schema>, Essential | 'skills'>> & { skills?: Partial<Skill>[] };

/** Fills in what a definition leaves out. By default, plain text is the value of the input's first field. */
export function defineAgent<Schema extends z.ZodObject>(definition: AgentDefinition<Schema>): Agent<Schema> {
  const { name, input, skills = [{}] } = definition;
  return {
    title: name,
    outputTypes: ['text/plain', 'application/json'],
    files: {},
    steps: [],
    idempotent: true,
    keepsChat: true,
    uninherited: [],
    fromText: (text) =>
      Object.fromEntries(
        Object.keys(input.shape)
          .slice(0, 1)
          .map((field) => [field, text]),
      ),
    ...definition,
    skills: skills.map((skill) => ({ id: name, tags: [name], examples: [], ...skill })),
  };
}

/** The input field, common to all agents, that names the task to revise. */
export const REVISE_FIELD = 'revise';

/** The most that the files of one request may hold together. */
export const MAX_UPLOAD_BYTES = 50_000_000;
