import { BUILT_IN_DJS, type Dj, TaskError, type VoiceWish } from '@backline/contracts';
import type { AdInput } from './input.ts';

export type Presenter = Dj & { voices?: VoiceWish };

/** Undefined for no DJ, and for an id that is not built in. */
export function findDj(given: AdInput['dj']): Presenter | undefined {
  return typeof given === 'string' ? BUILT_IN_DJS.find(({ id }) => id === given.toLowerCase()) : given;
}

/** An empty id is how a revision takes the DJ away. */
export function chooseDj(given: AdInput['dj']): Presenter | undefined {
  const dj = findDj(given);
  if (dj || !given) return dj;
  const ids = BUILT_IN_DJS.map(({ id }) => id).join(', ');
  throw new TaskError(`dj: there is no DJ "${given}". Choose ${ids}, or the id of one of your own.`);
}

export function mannerOf(dj: Dj | undefined): string | undefined {
  return [dj?.style, dj?.traits.join(', ')].filter(Boolean).join('; ') || undefined;
}
