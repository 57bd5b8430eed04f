import type { WorkBody } from '@backline/gateway/bodies';
import { type ReactNode, useEffect, useState } from 'react';
import { withQuery } from '../api/http.ts';
import { labelOf, productOf } from '../create/products.ts';
import { taskLink } from '../route.ts';
import { useSession } from '../session.ts';
import { Badge, StateBadge, StateOptions } from '../ui/badge.tsx';
import { moment } from '../ui/format.ts';
import { Icon } from '../ui/icon.tsx';
import { Page } from '../ui/layout.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { usePages } from '../ui/use-pages.tsx';

const TYPING_MS = 350;
const REFRESH_MS = 10_000;

function WorkRow({ work }: { work: WorkBody }): ReactNode {
  const { agent, state } = work;
  const kind = [labelOf(agent), work.business].filter(Boolean).join(' for ');
  const facts = [
    kind,
    work.is_revision && 'revision',
    work.is_superseded && 'superseded',
    state !== 'completed' && work.message,
  ];
  return (
    <li>
      <a className="work" href={taskLink(work.id)}>
        <span className="tile">
          <Icon name={productOf(agent)?.name ?? 'other'} />
        </span>
        <span className="words">
          <strong>{work.title ?? labelOf(agent)}</strong>
          <span className="muted">{facts.filter(Boolean).join(' · ')}</span>
        </span>
        <time className="muted" dateTime={work.updated_at}>
          {moment(work.updated_at)}
        </time>
        {work.network_active && state === 'completed' ? (
          <Badge tone={work.is_superseded ? 'warn' : 'good'}>On the network</Badge>
        ) : (
          <StateBadge state={state} />
        )}
      </a>
    </li>
  );
}

/** The filters are kept in the address, so that they outlast a reload and the way back from a task. */
export function LibraryPage({ query }: { query: URLSearchParams }): ReactNode {
  const { agents } = useSession().setup;
  const [q = '', agent = '', state = ''] = ['q', 'agent', 'state'].map((name) => query.get(name) ?? '');
  const filter = (changes: Record<string, string>): void =>
    location.replace(withQuery('#/library', { q, agent, state, ...changes }));
  const [typed, setTyped] = useState(q);
  useEffect(() => setTyped(q), [q]);
  useEffect(() => {
    if (typed === q) return;
    const timer = setTimeout(() => filter({ q: typed }), TYPING_MS);
    return () => clearTimeout(timer);
  });
  const page = usePages<{ tasks: WorkBody[] }>(withQuery('/tasks?limit=25', { q, agent, state }), REFRESH_MS);

  const nothing =
    q || agent || state ? (
      <Empty icon="search" title="Nothing matches">
        Try fewer words, or <a href="#/library">clear the filters</a>.
      </Empty>
    ) : (
      <Empty icon="library" title="Nothing made yet">
        <a href="#/create">Make your first ad</a>. It takes a sentence.
      </Empty>
    );
  return (
    <Page title="Library" about="Everything made here, from the command line and over the API.">
      <search className="filters">
        <input
          type="search"
          aria-label="Search"
          placeholder="Search titles, businesses and copy"
          maxLength={200}
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
        />
        <select aria-label="Kind" value={agent} onChange={({ target }) => filter({ agent: target.value })}>
          <option value="">Every kind</option>
          {agents.map(({ name }) => (
            <option key={name} value={name}>
              {labelOf(name)}
            </option>
          ))}
        </select>
        <select aria-label="State" value={state} onChange={({ target }) => filter({ state: target.value })}>
          <option value="">Every state</option>
          <StateOptions />
        </select>
      </search>
      <Loaded resource={page} what="the library">
        {({ tasks }) =>
          tasks.length === 0 ? (
            <div className="panel">{nothing}</div>
          ) : (
            <ul className="panel works" aria-label="Past work">
              {tasks.map((work) => (
                <WorkRow key={work.id} work={work} />
              ))}
            </ul>
          )
        }
      </Loaded>
      {page.pager}
    </Page>
  );
}
