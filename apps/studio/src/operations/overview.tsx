import type { OverviewBody } from '@backline/gateway/bodies';
import { type ReactNode, useState } from 'react';
import { Badge } from '../ui/badge.tsx';
import { Figures } from '../ui/figures.tsx';
import { counted, moment, span } from '../ui/format.ts';
import { Panel } from '../ui/layout.tsx';
import { Notice } from '../ui/states.tsx';
import { Table } from '../ui/table.tsx';

function Queues({ queues }: Pick<OverviewBody, 'queues'>): ReactNode {
  const [showsAll, setShowsAll] = useState(false);
  const notable = queues.filter(({ jobs, workers }) => workers === 0 || Object.values(jobs).some(Boolean));
  const shown = showsAll ? queues : notable;
  const filter = (
    <label className="flag">
      <input type="checkbox" checked={showsAll} onChange={({ target }) => setShowsAll(target.checked)} />
      Show {counted(queues.length - notable.length, 'idle queue')}
    </label>
  );
  return (
    <Panel title="Queues" actions={filter}>
      {shown.length === 0 ? (
        <p className="muted">Every queue is empty, and has a worker.</p>
      ) : (
        <Table
          label="Queues"
          rows={shown}
          keyOf={({ name }) => name}
          columns={{
            Queue: ({ name }) => <strong>{name}</strong>,
            Waiting: ({ jobs, age_seconds }) => jobs.waiting && `${jobs.waiting}, for ${span(age_seconds)}`,
            Active: ({ jobs }) => jobs.active,
            Delayed: ({ jobs }) => jobs.delayed,
            'On steps': ({ jobs }) => jobs.waiting_for_steps,
            Failed: ({ jobs }) => jobs.failed && <Badge tone="bad">{jobs.failed}</Badge>,
            Workers: ({ workers }) => workers || <Badge tone="warn">None</Badge>,
          }}
        />
      )}
    </Panel>
  );
}

export function Overview({ queues, processes, backlog, webhooks }: OverviewBody): ReactNode {
  const stuck = queues
    .filter(({ workers, jobs }) => workers === 0 && jobs.waiting > 0)
    .map(({ name }) => name);
  return (
    <>
      {stuck.length > 0 && (
        <Notice tone="bad">
          Jobs wait with no worker on: {stuck.join(', ')}. Start one with <code>backline worker</code>.
        </Notice>
      )}
      <div className="panel">
        <Figures
          of={{
            'Tasks under way': backlog.tasks,
            'Oldest of them': backlog.tasks > 0 ? span(backlog.age_seconds) : '–',
            'Webhooks owed': webhooks.owed,
            'Webhooks failing': webhooks.failing,
          }}
        />
      </div>
      <Queues queues={queues} />
      <Panel title="Workers">
        {processes.length === 0 ? (
          <p className="muted">No process is working on any queue.</p>
        ) : (
          <Table
            label="Workers"
            rows={processes}
            keyOf={({ id }) => id}
            columns={{
              Process: ({ host, pid }) => <strong>{`${host}, pid ${pid}`}</strong>,
              Version: ({ version }) => version,
              Since: ({ started_at }) => moment(started_at),
              Queues: (process) =>
                queues.every(({ name }) => process.queues.includes(name))
                  ? 'All'
                  : process.queues.join(', ') || 'None',
            }}
          />
        )}
      </Panel>
    </>
  );
}
