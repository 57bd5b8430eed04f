import type { Agent, AgentResult, Fields, Step, TaskContext } from '@backline/contracts';
import { checkArtifact, checkResult } from './agent-output.ts';
import type { Announcement } from './announcements.ts';
import { digestOf } from './digest.ts';

export interface WantedStep {
  hash: string;
  name: string;
  queue: string;
  title: string;
  input: Fields;
}

export type Outcome =
  | { type: 'waits'; steps: WantedStep[] }
  | { type: 'asks'; field: string; question: string }
  | { type: 'returns'; result: AgentResult }
  | { type: 'throws'; error: unknown };

export interface Replay {
  outcome: Outcome;
  announcements: Announcement[];
}

export interface Recorded extends Pick<TaskContext, 'id' | 'messages' | 'files' | 'revised'> {
  fields: Fields;
  /** The outputs of finished steps, by hash. */
  outputs: ReadonlyMap<string, Fields>;
}

/**
 * Runs an agent as far as the stored results take it. A step with no result gives a promise that never
 * settles. Stored results need no I/O, so one turn of the event loop later every branch of the function
 * has ended or is stuck at such a promise, and what it waits for is known.
 */
export function replay(agent: Agent, { fields, outputs, ...task }: Recorded): Promise<Replay> {
  return new Promise((resolve) => {
    const wanted = new Map<string, WantedStep>();
    const announcements: Announcement[] = [];
    let question: Outcome | undefined;
    const end = (outcome: Outcome): void => resolve({ outcome, announcements: [...announcements] });

    function suspend(): Promise<never> {
      // A question waits for running steps, so that a task in input-required has nothing in flight.
      setImmediate(() =>
        end(question && wanted.size === 0 ? question : { type: 'waits', steps: [...wanted.values()] }),
      );
      return new Promise(() => {});
    }

    const context: TaskContext = {
      ...task,
      async step<In extends Fields, Out extends Fields>(step: Step<In, Out>, given: In, title = step.title) {
        const input = step.input.parse(given);
        const hash = digestOf([step.name, input]);
        const output = outputs.get(hash);
        if (output) return step.output.parse(output);
        if (!wanted.has(hash)) wanted.set(hash, { hash, name: step.name, queue: step.queue, title, input });
        return suspend();
      },
      progress: (text) => void announcements.push({ text: String(text) }),
      publish: (artifact, { more = false } = {}) =>
        void announcements.push({ artifact: checkArtifact(artifact), more }),
      ask(field, text) {
        question ??= { type: 'asks', field, question: text };
        return suspend();
      },
    };

    Promise.resolve()
      .then(() => agent.run(agent.input.parse(fields), context))
      .then((returned) => {
        const result = checkResult(returned);
        for (const artifact of ('artifacts' in result && result.artifacts) || []) context.publish(artifact);
        end({ type: 'returns', result });
      })
      .catch((error: unknown) => end({ type: 'throws', error }));
  });
}
