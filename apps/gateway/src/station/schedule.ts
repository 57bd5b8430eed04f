import { type Fields, flagField } from '@backline/contracts';
import type { AdRow } from '@backline/database';

export type Schedule = Pick<AdRow, 'startDate' | 'endDate' | 'networkActive'>;

/** Both take input that the agent's own schema has passed. */
export function isDraft({ draft = false }: Fields): boolean {
  return flagField.parse(draft);
}

export function scheduleIn(fields: Fields): Schedule {
  const { startDate, endDate, networkActive = false } = fields;
  const day = (given: unknown): string | null => (given ? String(given) : null);
  return {
    startDate: day(startDate),
    endDate: day(endDate),
    networkActive: flagField.parse(networkActive) && !isDraft(fields),
  };
}
