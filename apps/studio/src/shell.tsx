import { type ReactNode, useEffect, useRef } from 'react';
import { AccountPage } from './account/account-page.tsx';
import { currentKey } from './api/key.ts';
import { CreatePage, RevisePage } from './create/create-page.tsx';
import { LibraryPage } from './library/library-page.tsx';
import { OperationsPage } from './operations/operations-page.tsx';
import { type Route, useRoute } from './route.ts';
import { isStaff, useSession } from './session.ts';
import { TaskPage } from './task/task-page.tsx';
import { ThemeSwitch } from './theme-switch.tsx';
import { ErrorBoundary } from './ui/error-boundary.tsx';
import { counted, headingOf } from './ui/format.ts';
import { Icon } from './ui/icon.tsx';
import { Page } from './ui/layout.tsx';
import { Empty } from './ui/states.tsx';

export function Brand(): ReactNode {
  return <span className="brand">Backline</span>;
}

function Screen({ screen, subject, query }: Route): ReactNode {
  const { me } = useSession();
  if (screen === 'create') return <CreatePage name={subject} />;
  if (screen === 'revise') return <RevisePage id={subject} />;
  if (screen === 'tasks') return <TaskPage id={subject} />;
  if (screen === 'library') return <LibraryPage query={query} />;
  if (screen === 'operations' && isStaff(me)) return <OperationsPage />;
  if (screen === 'account') return <AccountPage />;
  return (
    <Page title="Not here">
      <Empty icon="search" title="There is no such page, or it is for admins">
        Go to the <a href="#/library">library</a>.
      </Empty>
    </Page>
  );
}

export function Shell(): ReactNode {
  const { me, setup } = useSession();
  const route = useRoute();
  const place = `${route.screen}/${route.subject}`;
  const section = route.screen === 'tasks' || route.screen === 'revise' ? 'library' : route.screen;
  const hasAccount = setup.needs_key || me.role === 'guest' || currentKey() !== undefined;
  const sections = [
    ...(['create', 'library'] as const),
    ...(isStaff(me) ? (['operations'] as const) : []),
    ...(hasAccount ? (['account'] as const) : []),
  ];

  // As after a page load, a new screen starts at its top, for the eye and for the keyboard.
  const main = useRef<HTMLElement>(null);
  const shown = useRef(place);
  useEffect(() => {
    if (shown.current === place) return;
    shown.current = place;
    main.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, [place]);

  return (
    <div className="shell">
      <header className="rail">
        <button type="button" className="skip" onClick={() => main.current?.focus()}>
          Skip to content
        </button>
        <Brand />
        <nav aria-label="Studio">
          {sections.map((name) => (
            <a key={name} href={`#/${name}`} aria-current={name === section ? 'page' : undefined}>
              <Icon name={name} />
              {headingOf(name)}
            </a>
          ))}
        </nav>
        {me.business && (
          <p className="whose">
            <strong dir="auto">{me.business.name}</strong>
            {setup.billing && counted(me.business.credits, 'credit')}
          </p>
        )}
        <ThemeSwitch />
      </header>
      <main ref={main} tabIndex={-1}>
        <ErrorBoundary key={place}>
          <Screen {...route} />
        </ErrorBoundary>
      </main>
    </div>
  );
}
