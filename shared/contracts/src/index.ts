export * from './tones.ts';
