export * from './agent-client.ts';
export { ConnectionLostError } from './http.ts';
export * from './outcome.ts';
export type * from './remote-agent.ts';
export * from './rest-client.ts';
export type * from './wire.ts';
