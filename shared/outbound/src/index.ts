export * from './download.ts';
export * from './fetch.ts';
export * from './guard.ts';
export * from './request.ts';
export * from './retry-after.ts';
