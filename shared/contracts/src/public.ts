// The package's exported API. Programs are written against it, so it only ever grows.
export { z } from 'zod';
export {
  type Agent,
  type AgentDefinition,
  type AgentResult,
  type Call,
  defineAgent,
  type EarlierStep,
  type FileInput,
  type Skill,
  type TaskContext,
} from './agent.ts';
export { askModel, type ModelResult } from './ask-model.ts';
export type { Cost, Prices } from './cost.ts';
export { CRISIS_HELP, showsCrisis } from './crisis.ts';
export { RejectedError, TaskError, TransientError } from './errors.ts';
export type { ModelQuestion } from './model-question.ts';
export {
  defineStep,
  handleStep,
  type Step,
  type StepContext,
  type StepHandler,
  type StepOptions,
} from './step.ts';
export type { Store } from './store.ts';
export { type Artifact, type Fields, type Message, type Part, type StoredFile, storedFile } from './task.ts';
