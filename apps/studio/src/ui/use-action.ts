import { useRef, useState } from 'react';

export interface Action {
  isBusy: boolean;
  error: Error | undefined;
  /** Does nothing while earlier work is under way. */
  run(work: () => Promise<unknown>): void;
}

export function asError(cause: unknown): Error {
  return cause instanceof Error ? cause : new Error(String(cause));
}

export function useAction(): Action {
  const [state, setState] = useState<Omit<Action, 'run'>>({ isBusy: false, error: undefined });
  const isUnderWay = useRef(false);

  async function run(work: () => Promise<unknown>): Promise<void> {
    if (isUnderWay.current) return;
    isUnderWay.current = true;
    setState({ isBusy: true, error: undefined });
    const error = await work().then(() => undefined, asError);
    isUnderWay.current = false;
    setState({ isBusy: false, error });
  }
  return { ...state, run };
}
