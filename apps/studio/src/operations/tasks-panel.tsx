import type { TaskBody, TaskDetail } from '@backline/gateway/bodies';
import { type ReactNode, useState } from 'react';
import { path, rest, withQuery } from '../api/http.ts';
import { labelOf } from '../create/products.ts';
import { isOpen } from '../task/task-log.ts';
import { ActionButton } from '../ui/action-button.tsx';
import { StateBadge, StateOptions } from '../ui/badge.tsx';
import { Disclosure } from '../ui/disclosure.tsx';
import { moment } from '../ui/format.ts';
import { Panel } from '../ui/layout.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { Table } from '../ui/table.tsx';
import { usePages } from '../ui/use-pages.tsx';
import { useResource } from '../ui/use-resource.ts';
import { REFRESH_MS } from './refresh.ts';

function EventLog({ taskKey }: { taskKey: string }): ReactNode {
  return (
    <Loaded resource={useResource<TaskDetail>(path`/admin/tasks/${taskKey}`)} what="the log">
      {({ events }) => (
        <Table
          label="Log"
          rows={events}
          keyOf={({ id }) => id}
          columns={{
            Time: ({ at }) => new Date(at).toLocaleTimeString(),
            State: ({ state }) => state,
            Message: ({ text }) => text,
          }}
        />
      )}
    </Loaded>
  );
}

function TaskRow({ task, onChange }: { task: TaskBody; onChange(): void }): ReactNode {
  const { key, state } = task;
  const [retry, setRetry] = useState<TaskBody>();
  const post = (verb: string): Promise<TaskBody> =>
    rest(path`/admin/tasks/${key}/${verb}`, { method: 'POST' });
  return (
    <li>
      <div className="row spread">
        <div className="row">
          <StateBadge state={state} />
          <strong>{labelOf(task.agent)}</strong>
          <span className="muted">{moment(task.updated_at)}</span>
        </div>
        {isOpen(state) && (
          <ActionButton
            confirmation="Cancel this task for its owner?"
            action={() => post('cancel').then(onChange)}
          >
            Cancel
          </ActionButton>
        )}
        {(state === 'failed' || state === 'canceled') && (
          <ActionButton action={() => post('retry').then(setRetry)}>Retry</ActionButton>
        )}
      </div>
      <p className="typed">{task.message}</p>
      <p className="hint">{`Task ${task.id}, of ${task.owner}`}</p>
      {retry && <p role="status">Retried as task {retry.id}.</p>}
      <Disclosure summary="Log">
        <EventLog taskKey={key} />
      </Disclosure>
    </li>
  );
}

export function TasksPanel(): ReactNode {
  const [state, setState] = useState('failed');
  const page = usePages<{ tasks: TaskBody[] }>(withQuery('/admin/tasks?limit=10', { state }), REFRESH_MS);
  const filter = (
    <select aria-label="State of the tasks" value={state} onChange={({ target }) => setState(target.value)}>
      <StateOptions />
    </select>
  );
  return (
    <Panel title={state === 'failed' ? 'Failures' : 'Tasks'} actions={filter}>
      <Loaded resource={page} what="the tasks">
        {({ tasks }) =>
          tasks.length === 0 ? (
            <Empty icon="pass" title="None">
              No owner has a task in this state.
            </Empty>
          ) : (
            <ul className="divided">
              {tasks.map((task) => (
                <TaskRow key={task.key} task={task} onChange={page.reload} />
              ))}
            </ul>
          )
        }
      </Loaded>
      {page.pager}
    </Panel>
  );
}
