import type { KeyBody, NewKeyBody } from '@backline/gateway/bodies';
import { type ReactNode, useState } from 'react';
import { path, rest } from '../api/http.ts';
import { currentKey } from '../api/key.ts';
import { ActionButton } from '../ui/action-button.tsx';
import { ActionForm } from '../ui/action-form.tsx';
import { Badge } from '../ui/badge.tsx';
import { moment } from '../ui/format.ts';
import { Panel } from '../ui/layout.tsx';
import { Loaded, Notice } from '../ui/states.tsx';
import { Table } from '../ui/table.tsx';
import { usePages } from '../ui/use-pages.tsx';

const ROUTE = '/users/api-keys';

function isInUse({ prefix }: KeyBody): boolean {
  return currentKey()?.startsWith(prefix) === true;
}

export function KeysPanel(): ReactNode {
  const page = usePages<{ api_keys: KeyBody[] }>(`${ROUTE}?limit=20`);
  const [made, setMade] = useState<NewKeyBody>();

  async function create(values: FormData): Promise<void> {
    setMade(
      await rest<NewKeyBody>(ROUTE, { method: 'POST', body: { name: values.get('name') || undefined } }),
    );
    page.reload();
  }

  function statusOf(key: KeyBody): ReactNode {
    if (key.revoked_at) return <Badge tone="plain">Revoked</Badge>;
    const consequence = isInUse(key)
      ? 'You are signed in with it, and will be signed out.'
      : 'Whatever uses it will stop working.';
    return (
      <ActionButton
        confirmation={`Revoke "${key.name}"? ${consequence}`}
        action={() => rest(ROUTE + path`/${key.id}`, { method: 'DELETE' }).then(page.reload)}
      >
        Revoke
      </ActionButton>
    );
  }
  return (
    <Panel title="API keys">
      <Loaded resource={page} what="your keys">
        {({ api_keys: keys }) => (
          <Table
            label="API keys"
            rows={keys}
            keyOf={({ id }) => id}
            columns={{
              Name: (key) => (
                <span className="row">
                  <strong>{key.name}</strong>
                  {isInUse(key) && <Badge tone="good">In use</Badge>}
                </span>
              ),
              Key: ({ prefix }) => <code>{prefix}…</code>,
              Made: ({ created_at }) => moment(created_at),
              Status: statusOf,
            }}
          />
        )}
      </Loaded>
      {page.pager}
      {made?.key && (
        <Notice tone="good">
          <label className="field">
            <span>Copy the new key now. It is not shown again.</span>
            <input readOnly value={made.key} onFocus={({ target }) => target.select()} />
          </label>
        </Notice>
      )}
      <ActionForm key={made?.id} submit="Make a key" action={create}>
        <label className="field half">
          <span>Name of a new key</span>
          <input name="name" maxLength={120} placeholder="Such as Playout server" />
        </label>
      </ActionForm>
    </Panel>
  );
}
