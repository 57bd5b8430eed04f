export * from './accounts.ts';
/** @public drizzle-kit creates the schema only if it is exported. */
export { backline } from './common.ts';
export * from './credits.ts';
export * from './processes.ts';
export * from './station.ts';
export * from './store.ts';
export * from './tasks.ts';
export * from './usage.ts';
