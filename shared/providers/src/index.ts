export * from './fallback.ts';
export * from './faults.ts';
export * from './openai-faults.ts';
export * from './request.ts';
