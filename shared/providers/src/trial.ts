import type { Billing } from './billed.ts';

/** The cheapest real call that shows whether a provider will do its work. */
export interface Trial {
  /** Such as `speech`. */
  work: string;
  provider: string;
  /** Says what was shown. Throws, with the remedy, if the provider would fail. */
  run(billing: Billing): Promise<string>;
}
