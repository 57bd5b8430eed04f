import { RefusedError, type StoredFile } from '@backline/contracts';
import type { Ad } from './ads.ts';

/** One length of an ad. A file is absent once it has been deleted. */
export interface Cut {
  seconds: number;
  mp3: StoredFile | undefined;
  wav: StoredFile | undefined;
}

type Delivered = Pick<Ad, 'task' | 'replaced'>;

/** Shortest first. */
export function cutsOf({ task, replaced }: Delivered): Cut[] {
  const cuts = new Map<number, Cut>();
  for (const {
    metadata,
    parts: [part],
  } of task.artifacts) {
    const seconds = metadata?.seconds;
    if (typeof seconds !== 'number' || part?.type !== 'file') continue;
    const { file } = part;
    const current = Object.hasOwn(replaced, file.name) ? (replaced[file.name] ?? undefined) : file;
    const cut = cuts.get(seconds) ?? { seconds, mp3: undefined, wav: undefined };
    cuts.set(seconds, { ...cut, [file.mediaType === 'audio/mpeg' ? 'mp3' : 'wav']: current });
  }
  return [...cuts.values()].sort((a, b) => a.seconds - b.seconds);
}

export function filesOf(ad: Delivered): StoredFile[] {
  return cutsOf(ad).flatMap(({ mp3, wav }) => [mp3, wav].flatMap((file) => file ?? []));
}

export function fileIn(ad: Delivered, name: string): StoredFile {
  const file = filesOf(ad).find((candidate) => candidate.name === name);
  if (file) return file;
  throw new RefusedError('missing', 'This ad has no such file.');
}
