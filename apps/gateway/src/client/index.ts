export { telexWorkflow } from '../dialects/telex/workflow.ts';
export * from './agent-client.ts';
export { ConnectionLostError, type Credentials } from './http.ts';
export * from './outcome.ts';
export * from './rest-client.ts';
