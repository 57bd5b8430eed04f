export * from './billed.ts';
export * from './elevenlabs-faults.ts';
export * from './fallback.ts';
export * from './faults.ts';
export * from './openai-faults.ts';
export * from './paid.ts';
export * from './request.ts';
export * from './results.ts';
