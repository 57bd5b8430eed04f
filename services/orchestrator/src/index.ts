export * from './agent.ts';
export { campaignAgent } from './campaign/agent.ts';
export { videoInput } from './input.ts';
