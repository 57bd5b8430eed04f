import type { SpendBody } from '@backline/gateway/bodies';
import type { ReactNode } from 'react';
import { Figures } from '../ui/figures.tsx';
import { dollars, spentOf } from '../ui/format.ts';
import { Panel } from '../ui/layout.tsx';
import { Loaded } from '../ui/states.tsx';
import { Table } from '../ui/table.tsx';
import { useResource } from '../ui/use-resource.ts';
import { REFRESH_MS } from './refresh.ts';

const MOST_OWNERS = 10;

function Sums({
  heading,
  rows,
}: {
  heading: string;
  rows: Array<SpendBody['providers'][number] & { id?: string }>;
}): ReactNode {
  if (rows.length === 0) return null;
  return (
    <Table
      label={`Spend by ${heading.toLowerCase()}`}
      rows={rows}
      keyOf={({ id, name }) => id ?? name}
      columns={{
        [heading]: ({ name }) => <strong>{name}</strong>,
        Today: ({ today }) => dollars(today),
        'This month': ({ month }) => dollars(month),
      }}
    />
  );
}

export function SpendPanel(): ReactNode {
  const resource = useResource<SpendBody>('/admin/spend', REFRESH_MS);
  return (
    <Panel title="Spend at providers" actions={<span className="muted">By the price table</span>}>
      <Loaded resource={resource} what="the spend">
        {(spend) => (
          <>
            <Figures
              of={{
                Today: spentOf(spend.today, spend.daily_ceiling),
                'This month': spentOf(spend.month, spend.monthly_ceiling),
              }}
            />
            <Sums heading="Provider" rows={spend.providers} />
            <Sums
              heading="Business"
              rows={spend.owners
                .slice(0, MOST_OWNERS)
                .map((owner) => ({ ...owner, name: owner.name ?? owner.id }))}
            />
          </>
        )}
      </Loaded>
    </Panel>
  );
}
