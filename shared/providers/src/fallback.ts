import type { Chain } from '@backline/config';
import { RejectedError, type StepContext, TaskError, TransientError } from '@backline/contracts';

export interface Named {
  name: string;
  model?: string;
}

export interface Attributed {
  provider: string;
  model?: string;
  warnings: string[];
}

/**
 * Uses the first provider, and the operator's fallbacks only once it has failed for good. The result
 * names whoever made it and declares every failure on the way.
 */
export async function withFallback<Provider extends Named, Result extends object>(
  providers: Chain<Provider>,
  { lastAttempt, redact, markMakeshift, notes, note }: StepContext,
  use: (provider: Provider) => Promise<Result & { warnings?: string[] }>,
): Promise<Result & Attributed> {
  const failures: string[] = [];
  for (const provider of providers) {
    // A step that polls runs many times, and must not go back to a provider that has failed it.
    const noted = `failed:${provider.name}`;
    if (typeof notes[noted] === 'string') {
      failures.push(notes[noted]);
      continue;
    }
    try {
      const result = await use(provider);
      if (failures.length > 0) markMakeshift();
      const declared = failures.map((failure) => `Fell back to ${provider.name}. ${redact(failure)}`);
      const warnings = [...declared, ...(result.warnings ?? [])];
      return { ...result, provider: provider.name, model: provider.model, warnings };
    } catch (error) {
      if (!(error instanceof TaskError) || (error instanceof TransientError && !lastAttempt)) throw error;
      // The owner's credits or ceiling have run out, which is no failure of the provider's.
      if (error instanceof RejectedError) throw error;
      failures.push(error.message);
      if (provider !== providers.at(-1)) await note(noted, redact(error.message));
    }
  }
  throw new TaskError(failures.join(' Its fallback failed too: '));
}

/** For a step handler's `variant`. */
export function describeProvider({ name, model }: Named): string {
  return model ? `${name} (${model})` : name;
}
