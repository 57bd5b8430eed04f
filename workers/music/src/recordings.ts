import { TaskError, TransientError } from '@backline/contracts';
import { NotAudioError } from '@backline/media';
import type { Recording } from './providers/music-provider.ts';

/**
 * Downloads recordings and puts them to use, one at a time, until there are as many as wanted.
 * It fails only if none is usable, and then for a retry if a link may yet come alive.
 */
export async function collectUsable<Result>(
  provider: string,
  recordings: readonly Recording[],
  use: (bytes: Buffer, recording: Recording) => Promise<Result>,
  wanted = recordings.length,
): Promise<{ results: [Result, ...Result[]]; failures: string[] }> {
  const results: Result[] = [];
  const errors: TaskError[] = [];
  for (const recording of recordings) {
    if (results.length === wanted) break;
    try {
      results.push(await use(await recording.download(), recording));
    } catch (error) {
      if (error instanceof NotAudioError) {
        errors.push(new TaskError(`${provider} sent a file that cannot be used, as ${error.message}.`));
      } else if (error instanceof TaskError) errors.push(error);
      else throw error;
    }
  }
  const failures = errors.map(({ message }) => message);
  const [first, ...others] = results;
  if (first !== undefined) return { results: [first, ...others], failures };
  const Failure = errors.some((error) => error instanceof TransientError) ? TransientError : TaskError;
  throw new Failure(`${[...new Set(failures)].join(' ')} Retry the task to order the music again.`);
}
