import type { BusinessBody, UsageBody } from '@backline/gateway/bodies';
import type { ReactNode } from 'react';
import { path } from '../api/http.ts';
import { Figures } from '../ui/figures.tsx';
import { spentOf } from '../ui/format.ts';
import { Panel } from '../ui/layout.tsx';
import { Loaded } from '../ui/states.tsx';
import { useResource } from '../ui/use-resource.ts';

export function UsagePanel({ business }: { business: BusinessBody }): ReactNode {
  const resource = useResource<UsageBody>(path`/businesses/${business.id}/usage`);
  return (
    <Panel title="Usage">
      <Loaded resource={resource} what="the usage">
        {({ spend, storage: { megabytes, quota } }) => (
          <Figures
            of={{
              'Providers today': spentOf(spend.today, spend.daily_ceiling),
              'Providers this month': spentOf(spend.month, spend.monthly_ceiling),
              Storage: `${Math.ceil(megabytes)}${quota === null ? '' : ` of ${quota}`} MB`,
            }}
          />
        )}
      </Loaded>
    </Panel>
  );
}
