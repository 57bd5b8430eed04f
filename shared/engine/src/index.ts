export * from './engine.ts';
export * from './errors.ts';
export type { FollowedEvent } from './follow.ts';
export { connectToRedis } from './queue-backend.ts';
export type { Upload } from './read-request.ts';
export type { Submission } from './submit.ts';
export * from './tasks.ts';
export * from './workers.ts';
