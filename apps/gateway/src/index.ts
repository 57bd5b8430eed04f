export { remoteSteps } from './client/remote-steps.ts';
export { writeCallback } from './dialects/callbacks.ts';
export * from './gateway.ts';
