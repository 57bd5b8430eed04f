export * from './agent.ts';
export { videoInput } from './input.ts';
