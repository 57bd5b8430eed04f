export * from './lrc.ts';
export * from './stanzas.ts';
