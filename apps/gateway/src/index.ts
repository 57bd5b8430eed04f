export { accessMode } from './access.ts';
export { writeCallback } from './dialects/callbacks.ts';
export * from './gateway.ts';
