import type { BusinessBody, EntryBody } from '@backline/gateway/bodies';
import type { ReactNode } from 'react';
import { path } from '../api/http.ts';
import { labelOf } from '../create/products.ts';
import { useSession } from '../session.ts';
import { Figures } from '../ui/figures.tsx';
import { headingOf, moment } from '../ui/format.ts';
import { Panel } from '../ui/layout.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { Table } from '../ui/table.tsx';
import { usePages } from '../ui/use-pages.tsx';

export function CreditsPanel({ business }: { business: BusinessBody }): ReactNode {
  const { billing } = useSession().setup;
  const page = usePages<{ entries: EntryBody[] }>(path`/businesses/${business.id}/ledger?limit=20`);
  const { credits, plan, owed, credit_line: line } = business;
  return (
    <Panel
      title="Credits"
      actions={!billing && <span className="muted">Billing is off, so nothing is charged.</span>}
    >
      <Figures
        of={{ Balance: credits, Plan: plan ? headingOf(plan) : 'None', Owed: owed, 'Credit line': line }}
      />
      <Loaded resource={page} what="the ledger">
        {({ entries }) =>
          entries.length === 0 ? (
            <Empty icon="library" title="The ledger is empty">
              Grants, charges and refunds will be listed here.
            </Empty>
          ) : (
            <Table
              label="Ledger"
              rows={entries}
              keyOf={({ id }) => id}
              columns={{
                Entry: ({ kind }) => <strong>{headingOf(kind)}</strong>,
                Time: ({ created_at }) => moment(created_at),
                For: ({ kind, note, reference }) =>
                  kind === 'charge' && note ? labelOf(note) : (note ?? reference ?? '–'),
                Credits: (entry) => entry.credits.toLocaleString(undefined, { signDisplay: 'exceptZero' }),
                Balance: ({ balance }) => balance,
              }}
            />
          )
        }
      </Loaded>
      {page.pager}
    </Panel>
  );
}
