import { useEffect, useState } from 'react';
import { fetchFile } from '../api/files.ts';
import { asError } from '../ui/use-action.ts';

/** A component that uses this must be keyed by the file. */
export function useTaskFile(taskId: string, name: string): { blob?: Blob; error?: Error; reload(): void } {
  const [outcome, setOutcome] = useState<{ blob?: Blob; error?: Error }>();
  useEffect(() => {
    if (outcome) return;
    const leaving = new AbortController();
    fetchFile(taskId, name, leaving.signal).then(
      (blob) => setOutcome({ blob }),
      (cause: unknown) => leaving.signal.aborted || setOutcome({ error: asError(cause) }),
    );
    return () => leaving.abort();
  }, [taskId, name, outcome]);
  return { ...outcome, reload: () => setOutcome(undefined) };
}
