import { z } from 'zod';
import type { TaskContext } from './agent.ts';
import { InputError } from './errors.ts';
import type { ModelQuestion } from './model-question.ts';
import { consultModel } from './steps/model.ts';

export type ModelResult<Answer> =
  { status: 'answered'; answer: Answer } | { status: 'no-model' } | { status: 'failed'; reason: string };

/** Asks the operator's model, as a step. Its failure does not fail the task: the agent decides what follows. */
export async function askModel<Schema extends z.ZodObject>(
  task: Pick<TaskContext, 'step'>,
  { instructions, material, answer }: ModelQuestion<Schema>,
): Promise<ModelResult<z.output<Schema>>> {
  const schema = { ...z.toJSONSchema(answer, { io: 'input' }) };
  const result = await task.step(consultModel, { instructions, material, schema });
  if (result.status !== 'answered') return result;
  // Refinements and transforms do not survive as JSON Schema, so the worker could not apply them.
  const checked = answer.safeParse(result.answer);
  if (checked.success) return { status: 'answered', answer: checked.data };
  const { message } = InputError.from(checked.error.issues, 'answer');
  return { status: 'failed', reason: `The model's answer does not fit its schema. ${message}` };
}
