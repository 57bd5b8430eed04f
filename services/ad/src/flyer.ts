import type { AdInput } from '@backline/brief';
import { openFlyer, readFlyer, type StepOutput, TaskError } from '@backline/contracts';
import type { AdTask, Brief } from './brief.ts';
import { deliveredFlyer } from './revision.ts';

export type Reading = StepOutput<typeof readFlyer>;

const FIELDS = ['business', 'copy', 'legal'] as const;

export interface Flyer extends Reading {
  /** The extracted fields that the user's own took the place of. */
  overridden: Array<(typeof FIELDS)[number]>;
}

export async function consultFlyer(task: AdTask, input: AdInput): Promise<Flyer | undefined> {
  const { flyer: file, read } = task.files;
  if (!file) return undefined;
  const reading = deliveredFlyer(task) ?? (await task.step(readFlyer, await task.step(openFlyer, { file })));

  const typed = { ...input, copy: read ?? input.copy };
  if (reading.pages.includes('unread') && reading.extracted.copy === null && typed.copy === undefined) {
    // The warnings say which pages need a key, and why a model that has one did not read them.
    throw new TaskError(`flyer: ${reading.warnings.join(' ')} Or type the business and the copy.`);
  }
  const overridden = FIELDS.filter(
    (field) => typed[field] !== undefined && reading.extracted[field] !== null,
  );
  return { ...reading, overridden };
}

/** For legal text that is too long, which the user never typed. */
export function smallPrintRemedy({ flyer }: Brief): string {
  return flyer?.extracted.legal && !flyer.overridden.includes('legal')
    ? " It is the flyer's small print, which is never shortened. Set legal to what must be said on air."
    : '';
}
