import type { AttemptBody, OwnedWebhookBody } from '@backline/gateway/bodies';
import { type ReactNode, useState } from 'react';
import { path, rest } from '../api/http.ts';
import { ActionButton } from '../ui/action-button.tsx';
import { Badge } from '../ui/badge.tsx';
import { Disclosure } from '../ui/disclosure.tsx';
import { counted, moment } from '../ui/format.ts';
import { Panel } from '../ui/layout.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { Table } from '../ui/table.tsx';
import { useResource } from '../ui/use-resource.ts';
import { REFRESH_MS } from './refresh.ts';

function Attempts({ route }: { route: string }): ReactNode {
  return (
    <Loaded
      resource={useResource<{ attempts: AttemptBody[] }>(`${route}/attempts`, REFRESH_MS)}
      what="the deliveries"
    >
      {({ attempts }) =>
        attempts.length === 0 ? (
          <p className="muted">Nothing has been sent yet.</p>
        ) : (
          <Table
            label="Deliveries"
            rows={attempts}
            keyOf={({ at, event_id }) => `${at} ${event_id}`}
            columns={{
              Time: ({ at }) => moment(at),
              Event: ({ event_id }) => event_id,
              Outcome: ({ outcome }) => (
                <Badge tone={outcome === 'delivered' ? 'good' : 'bad'}>{outcome}</Badge>
              ),
              Answer: ({ error, http_status }) => error ?? http_status,
              Took: ({ duration_ms }) => `${duration_ms} ms`,
            }}
          />
        )
      }
    </Loaded>
  );
}

function Health({ state, failures, next_attempt_at: due }: OwnedWebhookBody): ReactNode {
  if (state !== 'active') return <Badge tone="bad">{state === 'gone' ? 'Receiver gone' : 'Given up'}</Badge>;
  if (failures > 0) return <Badge tone="warn">{counted(failures, 'failure')}</Badge>;
  return due ? <Badge tone="live">Sending</Badge> : <Badge tone="good">Up to date</Badge>;
}

function WebhookRow({ webhook, onChange }: { webhook: OwnedWebhookBody; onChange(): void }): ReactNode {
  const route = path`/admin/tasks/${webhook.task_key}/webhooks/${webhook.id}`;
  const [replays, setReplays] = useState(0);
  async function replay(): Promise<void> {
    await rest(`${route}/replay`, { method: 'POST' });
    setReplays(replays + 1);
    onChange();
  }
  return (
    <li>
      <div className="row spread">
        <div className="row">
          <Health {...webhook} />
          <strong>{webhook.url}</strong>
        </div>
        <ActionButton action={replay}>Replay</ActionButton>
      </div>
      <p className="hint">
        Task {webhook.task_id}
        {webhook.next_attempt_at && `. Next attempt: ${moment(webhook.next_attempt_at)}`}
      </p>
      {replays > 0 && <p role="status">Queued to be sent again.</p>}
      <Disclosure summary="Deliveries">
        <Attempts key={replays} route={route} />
      </Disclosure>
    </li>
  );
}

export function WebhooksPanel(): ReactNode {
  const [isTroubled, setTroubled] = useState(false);
  const list = useResource<{ webhooks: OwnedWebhookBody[] }>(
    `/admin/webhooks?troubled=${isTroubled}`,
    REFRESH_MS,
  );
  const filter = (
    <label className="flag">
      <input type="checkbox" checked={isTroubled} onChange={({ target }) => setTroubled(target.checked)} />
      Only those in trouble
    </label>
  );
  return (
    <Panel title="Webhooks" actions={filter}>
      <Loaded resource={list} what="the webhooks">
        {({ webhooks }) =>
          webhooks.length === 0 ? (
            <Empty icon="external" title="None">
              {isTroubled ? 'No webhook is failing.' : 'No client has asked to be called back.'}
            </Empty>
          ) : (
            <ul className="divided">
              {webhooks.map((webhook) => (
                <WebhookRow
                  key={`${webhook.task_key} ${webhook.id}`}
                  webhook={webhook}
                  onChange={list.reload}
                />
              ))}
            </ul>
          )
        }
      </Loaded>
    </Panel>
  );
}
