export * from './download.ts';
export * from './guard.ts';
export * from './request.ts';
export * from './retry-after.ts';
