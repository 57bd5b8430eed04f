import { useEffect, useRef, useState } from 'react';
import { asError } from '../ui/use-action.ts';
import { follow } from './follow.ts';
import { SUBMITTED, type TaskLog } from './task-log.ts';

export interface FollowedTask {
  log: TaskLog;
  isConnected: boolean;
  error: Error | undefined;
  /** Looks again at once, as after an answer. */
  resume(): void;
}

/** A component that uses this must be keyed by the task. */
export function useTaskLog(id: string): FollowedTask {
  const [log, setLog] = useState(SUBMITTED);
  const [isConnected, setConnected] = useState(true);
  const [error, setError] = useState<Error>();
  const [turn, setTurn] = useState(0);
  const latest = useRef(log);

  // biome-ignore lint/correctness/useExhaustiveDependencies: a new turn is what asks for a new stream.
  useEffect(() => {
    const leaving = new AbortController();
    setError(undefined);
    follow(id, latest.current, {
      signal: leaving.signal,
      onConnection: setConnected,
      onLog(next) {
        latest.current = next;
        setLog(next);
      },
    }).catch((cause: unknown) => setError(asError(cause)));
    return () => leaving.abort();
  }, [id, turn]);

  return { log, isConnected, error, resume: () => setTurn((count) => count + 1) };
}
