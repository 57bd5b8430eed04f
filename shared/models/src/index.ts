export * from './catalogue.ts';
export * from './model.ts';
export * from './model-store.ts';
export * from './progress.ts';
