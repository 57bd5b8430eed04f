export * from './agent.ts';
export { asksForAnAd } from './plain-brief.ts';
export type { AdReport } from './report.ts';
