export * from './agent.ts';
export type { AdReport } from './report.ts';
