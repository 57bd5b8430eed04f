export * from './input.ts';
export * from './plain-brief.ts';
