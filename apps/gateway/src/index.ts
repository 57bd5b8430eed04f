export { writeCallback } from './a2a/dialects/callbacks.ts';
export * from './gateway.ts';
