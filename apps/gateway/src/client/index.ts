export { telexWorkflow } from '../dialects/telex/workflow.ts';
export * from './agent-client.ts';
export * from './outcome.ts';
