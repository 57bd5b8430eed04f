import { type ReactNode, useEffect, useId } from 'react';

interface Framed {
  title: string;
  actions?: ReactNode;
  children: ReactNode;
}

export function Page({ title, about, actions, children }: Framed & { about?: ReactNode }): ReactNode {
  useEffect(() => {
    document.title = `${title} · Backline`;
  }, [title]);
  return (
    <div className="stack">
      <header className="page-head">
        <div>
          <h1 dir="auto">{title}</h1>
          {about && <div className="row muted">{about}</div>}
        </div>
        {actions && <div className="row">{actions}</div>}
      </header>
      {children}
    </div>
  );
}

export function Panel({ title, actions, children }: Framed): ReactNode {
  const id = useId();
  return (
    <section className="panel" aria-labelledby={id}>
      <header>
        <h2 id={id}>{title}</h2>
        {actions && <div className="row">{actions}</div>}
      </header>
      {children}
    </section>
  );
}

export function Columns({ aside, children }: { aside: ReactNode; children: ReactNode }): ReactNode {
  return (
    <div className="columns">
      <div className="stack">{children}</div>
      <div className="stack">{aside}</div>
    </div>
  );
}
