import type { Agent } from '@backline/contracts';

/**
 * One new word of the lyrics would buy every picture again. So a revision keeps all that it does not change, whatever
 * the providers now are. Only one that changes nothing replaces what was made with no key, or by a fallback.
 */
export function keepsResultsOf(...queues: string[]): NonNullable<Agent['keeps']> {
  return ({ queue, variant }, isChanged) =>
    queues.includes(queue) && (isChanged || (variant !== null && !variant.startsWith('offline')));
}
