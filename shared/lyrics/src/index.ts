export * from './lrc.ts';
export * from './spread.ts';
export * from './stanzas.ts';
