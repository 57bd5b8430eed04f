import {
  type Agent,
  type AgentResult,
  callRemoteAgent,
  type Fields,
  InputError,
  type Step,
  type TaskContext,
  TaskError,
} from '@backline/contracts';
import type { StepRow } from '@backline/database';
import { currentHash, namesOf, usableOutput } from '../steps/changed-steps.ts';
import type { RecalledStep, StoredStep, WantedStep } from '../steps/step-records.ts';
import { digestOf } from '../tasks/digest.ts';
import { checkArtifact, checkResult } from './agent-output.ts';
import type { Announcement } from './announcements.ts';
import { runWithin } from './call-within.ts';

export type Outcome =
  | { type: 'waits'; steps: WantedStep[] }
  | { type: 'asks'; field: string; question: string }
  | { type: 'returns'; result: AgentResult }
  | { type: 'throws'; error: unknown };

export interface Replay {
  outcome: Outcome;
  announcements: Announcement[];
  /** The hashes of the steps that the agent asked for, finished or not. */
  asked: ReadonlySet<string>;
}

export interface Recorded extends Pick<TaskContext, 'id' | 'messages' | 'files' | 'revised'> {
  fields: Fields;
  /** By hash. */
  steps: ReadonlyMap<string, StoredStep>;
  /** Those of them that may have been asked for under an earlier form of their contract. */
  older: ReadonlyArray<Pick<StepRow, 'hash' | 'name' | 'input'>>;
  recalled: readonly RecalledStep[];
}

/** The agents that one may call: those of this process, and the URLs of those that run elsewhere. */
export interface AgentRegistry {
  agents: ReadonlyMap<string, Agent>;
  urls: Readonly<Record<string, string | undefined>>;
}

/**
 * Runs an agent as far as the stored results take it. A step with no result gives a promise that never
 * settles. Stored results need no I/O, so one turn of the event loop later every branch of the function
 * has ended or is stuck at such a promise, and what it waits for is known.
 */
export function replay(
  agent: Agent,
  { fields, steps, older, recalled, ...task }: Recorded,
  registry: AgentRegistry,
): Promise<Replay> {
  return new Promise((resolve) => {
    const wanted = new Map<string, WantedStep>();
    const asked = new Set<string>();
    const announcements: Announcement[] = [];
    let question: Outcome | undefined;
    let isSuspended = false;
    const end = (outcome: Outcome): void => resolve({ outcome, announcements: [...announcements], asked });

    function suspend(): Promise<never> {
      // A question waits for running steps, so that a task in input-required has nothing in flight.
      if (!isSuspended)
        setImmediate(() =>
          end(question && wanted.size === 0 ? question : { type: 'waits', steps: [...wanted.values()] }),
        );
      isSuspended = true;
      return new Promise(() => {});
    }

    const olderHashes = new Map<string, Map<string | undefined, string>>();
    /** A step keeps the hash that it was stored under, and with it its job and the notes of what it has paid for. */
    function storedHash(contract: Step, hash: string): string {
      if (older.length === 0 || steps.has(hash)) return hash;
      const known =
        olderHashes.get(contract.name) ?? new Map(older.map((run) => [currentHash(contract, run), run.hash]));
      olderHashes.set(contract.name, known);
      return known.get(hash) ?? hash;
    }

    function working(
      within: string | undefined,
    ): Pick<TaskContext, 'step' | 'earlier' | 'call' | 'progress'> {
      async function step<In extends Fields, Out extends Fields>(
        contract: Step<In, Out>,
        given: In,
        title = contract.title,
        label = within,
      ): Promise<Out> {
        const input = contract.input.parse(given);
        const hash = storedHash(contract, digestOf([contract.name, input]));
        asked.add(hash);
        const stored = steps.get(hash);
        const output = stored && usableOutput(contract, stored);
        if (output) return output;
        const { name, queue } = stored ?? contract;
        const outdated = stored?.output ? stored : undefined;
        if (!wanted.has(hash))
          wanted.set(hash, {
            hash,
            name,
            queue,
            title: label ? `${title}: ${label}` : title,
            label,
            input,
            outdated,
          });
        return suspend();
      }
      return {
        step,
        earlier: (contract) =>
          recalled
            .filter(({ name }) => namesOf(contract).includes(name))
            .flatMap((run) => {
              const input = contract.input.safeParse(run.input).data;
              return input ? { input, output: usableOutput(contract, run), fields: run.fields } : [];
            }),
        progress: (text, estimate) =>
          void announcements.push({ text: String(text), estimate: estimate?.dollars }),
        call(name, { fields: given, files = {}, label: part = within }) {
          const url = Object.hasOwn(registry.urls, name) ? registry.urls[name] : undefined;
          if (url)
            return working(part).step(
              callRemoteAgent,
              { agent: name, url, fields: given, files },
              `Calling the ${name} agent`,
            );
          return runWithin(name, registry.agents.get(name), given, {
            ...working(part),
            id: task.id,
            files,
          });
        },
      };
    }

    const context: TaskContext = {
      ...task,
      ...working(undefined),
      publish: (artifact, { more = false } = {}) =>
        void announcements.push({ artifact: checkArtifact(artifact), more }),
      ask(field, text) {
        question ??= { type: 'asks', field, question: text };
        return suspend();
      },
    };

    Promise.resolve()
      .then(() => agent.run(inputOf(agent, fields), context))
      .then((returned) => {
        const result = checkResult(returned);
        for (const artifact of ('artifacts' in result && result.artifacts) || []) context.publish(artifact);
        end({ type: 'returns', result });
      })
      .catch((error: unknown) => end({ type: 'throws', error }));
  });
}

function inputOf(agent: Agent, fields: Fields): Fields {
  const input = agent.input.safeParse(fields);
  if (input.success) return input.data;
  throw new TaskError(
    `The ${agent.name} agent was changed, and no longer takes this task's input. Revise the task. ${InputError.from(input.error.issues, 'input').message}`,
  );
}
