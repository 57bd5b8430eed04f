export * from './file-storage.ts';
export * from './open-storage.ts';
export * from './storage.ts';
