import type { OverviewBody } from '@backline/gateway/bodies';
import { type ReactNode, useCallback, useEffect, useState } from 'react';
import { GATEWAY, rest } from '../api/http.ts';
import { Icon } from '../ui/icon.tsx';
import { Page } from '../ui/layout.tsx';
import { Loaded } from '../ui/states.tsx';
import { useResource } from '../ui/use-resource.ts';
import { Overview } from './overview.tsx';
import { REFRESH_MS } from './refresh.ts';
import { SpendPanel } from './spend-panel.tsx';
import { TasksPanel } from './tasks-panel.tsx';
import { WebhooksPanel } from './webhooks-panel.tsx';

/** A link cannot carry a key, so it appears once the server has set the cookie that stands in for one. */
function BoardLink(): ReactNode {
  const [state, setState] = useState<'asking' | 'ready' | 'failed'>('asking');
  const ask = useCallback(() => {
    rest('/admin/board-session', { method: 'POST' }).then(
      () => setState('ready'),
      () => setState('failed'),
    );
  }, []);
  useEffect(ask, [ask]);
  if (state !== 'ready') {
    return (
      <button type="button" aria-busy={state === 'asking'} onClick={ask}>
        Connect to Bull Board
      </button>
    );
  }
  return (
    <a className="button" href={`${GATEWAY}admin/queues`} target="_blank" rel="noopener">
      Bull Board
      <Icon name="external" />
    </a>
  );
}

export function OperationsPage(): ReactNode {
  const overview = useResource<OverviewBody>('/admin/overview', REFRESH_MS);
  return (
    <Page
      title="Operations"
      about={`The whole installation, read every ${REFRESH_MS / 1000} seconds.`}
      actions={<BoardLink />}
    >
      <Loaded resource={overview} what="the queues">
        {(data) => <Overview {...data} />}
      </Loaded>
      <SpendPanel />
      <TasksPanel />
      <WebhooksPanel />
    </Page>
  );
}
