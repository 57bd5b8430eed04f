import type { ReactNode } from 'react';
import { useAction } from './use-action.ts';

interface ActionButtonProps {
  action(): Promise<unknown>;
  /** Asked first, for what cannot be undone. */
  confirmation?: string;
  className?: string;
  children: ReactNode;
}

/** A button that shows that it is busy, and why it failed. It is never disabled, which would drop the focus. */
export function ActionButton({ action, confirmation, className, children }: ActionButtonProps): ReactNode {
  const { isBusy, error, run } = useAction();
  return (
    <>
      <button
        type="button"
        className={className}
        aria-busy={isBusy}
        onClick={() => (!confirmation || confirm(confirmation)) && run(action)}
      >
        {children}
      </button>
      {error && (
        <span className="problem" role="alert">
          {error.message}
        </span>
      )}
    </>
  );
}
