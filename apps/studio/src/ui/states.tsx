import type { ReactNode } from 'react';
import { Icon, type IconName } from './icon.tsx';
import type { Resource } from './use-resource.ts';

export function Loading({ what }: { what: string }): ReactNode {
  return (
    <div className="skeleton" role="status" aria-label={`Loading ${what}`}>
      <span />
      <span />
      <span />
    </div>
  );
}

export function Empty({
  icon,
  title,
  children,
}: {
  icon: IconName;
  title: string;
  children: ReactNode;
}): ReactNode {
  return (
    <div className="empty">
      <Icon name={icon} />
      <strong>{title}</strong>
      <p>{children}</p>
    </div>
  );
}

export function Notice({
  tone,
  children,
}: {
  tone: 'good' | 'warn' | 'bad';
  children: ReactNode;
}): ReactNode {
  return (
    <div className={`notice ${tone}`} role={tone === 'bad' ? 'alert' : 'status'}>
      <Icon name={tone === 'good' ? 'pass' : 'alert'} />
      <div>{children}</div>
    </div>
  );
}

export function Failure({ error, retry }: { error: Error | undefined; retry?: () => void }): ReactNode {
  if (!error) return null;
  return (
    <Notice tone="bad">
      <p className="typed">{error.message}</p>
      {retry && (
        <button type="button" onClick={retry}>
          Try again
        </button>
      )}
    </Notice>
  );
}

interface LoadedProps<Body> {
  resource: Resource<Body>;
  what: string;
  children(data: Body): ReactNode;
}

export function Loaded<Body>({
  resource: { data, error, reload },
  what,
  children,
}: LoadedProps<Body>): ReactNode {
  return (
    <>
      <Failure error={error} retry={reload} />
      {data === undefined ? !error && <Loading what={what} /> : children(data)}
    </>
  );
}
