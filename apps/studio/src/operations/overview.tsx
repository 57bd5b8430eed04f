import type { OverviewBody } from '@backline/gateway/client';
import type { ReactNode } from 'react';
import { Badge } from '../ui/badge.tsx';
import { Figures } from '../ui/figures.tsx';
import { moment, span } from '../ui/format.ts';
import { Panel } from '../ui/layout.tsx';
import { Notice } from '../ui/states.tsx';
import { Table } from '../ui/table.tsx';

export function Overview({ queues, processes, backlog, webhooks }: OverviewBody): ReactNode {
  const stuck = queues
    .filter(({ workers, jobs }) => workers === 0 && jobs.waiting > 0)
    .map(({ name }) => name);
  return (
    <>
      {stuck.length > 0 && (
        <Notice tone="bad">
          Jobs wait with no worker on: {stuck.join(', ')}. Start one with “backline worker”.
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
      <Panel title="Queues">
        <Table
          label="Queues"
          rows={queues}
          keyOf={({ name }) => name}
          columns={{
            Queue: ({ name }) => <strong>{name}</strong>,
            Waiting: ({ jobs }) => jobs.waiting,
            Active: ({ jobs }) => jobs.active,
            Delayed: ({ jobs }) => jobs.delayed,
            'On steps': ({ jobs }) => jobs.waiting_for_steps,
            Failed: ({ jobs }) => (jobs.failed > 0 ? <Badge tone="bad">{jobs.failed}</Badge> : 0),
            Wait: ({ jobs, age_seconds }) => (jobs.waiting > 0 ? span(age_seconds) : '–'),
            Workers: ({ workers }) => workers || <Badge tone="warn">None</Badge>,
          }}
        />
      </Panel>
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
              Queues: (process) => process.queues.join(', ') || 'None',
            }}
          />
        )}
      </Panel>
    </>
  );
}
