import type { ReactNode } from 'react';
import { Failure } from './states.tsx';
import { useAction } from './use-action.ts';

interface ActionFormProps {
  submit: string;
  action(values: FormData): Promise<unknown>;
  isReady?: boolean;
  /** Goes beside the button. */
  footer?: ReactNode;
  children: ReactNode;
}

export function ActionForm({ submit, action, isReady = true, footer, children }: ActionFormProps): ReactNode {
  const { isBusy, error, run } = useAction();
  return (
    <form
      className="stack tight"
      onSubmit={(event) => {
        event.preventDefault();
        const values = new FormData(event.currentTarget);
        run(() => action(values));
      }}
    >
      {children}
      <Failure error={error} />
      <div className="row">
        <button type="submit" className="primary" disabled={!isReady} aria-busy={isBusy}>
          {submit}
        </button>
        {footer}
      </div>
    </form>
  );
}
