export * from './bulk.ts';
export * from './database.ts';
export * from './folder-lock.ts';
export * from './open-database.ts';
export * from './paging.ts';
export * from './results.ts';
export * from './schema/index.ts';
