import type { readFlyer, StepOutput } from '@backline/contracts';

export const FIELDS = ['business', 'copy', 'legal'] as const;

export type Reading = StepOutput<typeof readFlyer>;

export interface Flyer extends Reading {
  /** The extracted fields that the user's own took the place of. */
  overridden: Array<(typeof FIELDS)[number]>;
}
