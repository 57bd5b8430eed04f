import { Component, type ReactNode } from 'react';
import { Failure } from './states.tsx';
import { asError } from './use-action.ts';

/** Keeps the rest of the studio standing if a screen meets data that it cannot show. */
export class ErrorBoundary extends Component<{ children: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(cause: unknown): { error: Error } {
    return { error: new Error(`This cannot be shown: ${asError(cause).message}`) };
  }

  override render(): ReactNode {
    const { error } = this.state;
    return error ? <Failure error={error} retry={() => location.reload()} /> : this.props.children;
  }
}
