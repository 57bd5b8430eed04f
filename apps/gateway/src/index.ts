export { accessMode } from './access.ts';
export * from './gateway.ts';
