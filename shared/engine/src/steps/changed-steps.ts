import type { Fields, Step } from '@backline/contracts';
import type { StepRow } from '@backline/database';
import { digestOf } from '../tasks/digest.ts';

// A stored step may be older than its contract. It is read through the contract as that now is.

export function namesOf({ name, formerNames = [] }: Pick<Step, 'name' | 'formerNames'>): string[] {
  return [name, ...formerNames];
}

/** The hash that a stored step would have if it were asked for today. Undefined if it could not be. */
export function currentHash(
  contract: Step,
  { name, input }: Pick<StepRow, 'name' | 'input'>,
): string | undefined {
  const current = namesOf(contract).includes(name) ? contract.input.safeParse(input).data : undefined;
  return current && digestOf([contract.name, current]);
}

/** Undefined if the step is unfinished, or if its result will no longer do. */
export function usableOutput<Output extends Fields>(
  contract: Pick<Step<Fields, Output>, 'output' | 'version' | 'upgrade'>,
  { output, version }: Pick<StepRow, 'output' | 'version'>,
): Output | undefined {
  if (!output) return undefined;
  const current = version < (contract.version ?? 1) ? contract.upgrade?.(output, version) : output;
  return current && contract.output.safeParse(current).data;
}
