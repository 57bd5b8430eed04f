import type { Fields, Spend } from '@backline/contracts';
import type { WorkDetail } from '@backline/gateway/bodies';
import { type ReactNode, useEffect, useRef } from 'react';
import { cancel } from '../api/a2a.ts';
import { path, rest } from '../api/http.ts';
import { useSend } from '../api/use-send.ts';
import { labelOf, productOf } from '../create/products.ts';
import { AirPanel } from '../library/air-panel.tsx';
import type { BriefReport } from '../review/reports.ts';
import { Review } from '../review/review.tsx';
import { showTask, taskLink } from '../route.ts';
import { useSession } from '../session.ts';
import { ActionButton } from '../ui/action-button.tsx';
import { StateBadge } from '../ui/badge.tsx';
import { ErrorBoundary } from '../ui/error-boundary.tsx';
import { counted, dollars, moment } from '../ui/format.ts';
import { JsonView } from '../ui/json-view.tsx';
import { Columns, Page, Panel } from '../ui/layout.tsx';
import { Failure, Loading, Notice } from '../ui/states.tsx';
import { useResource } from '../ui/use-resource.ts';
import { Downloads } from './downloads.tsx';
import { Question } from './question.tsx';
import { dataOf, isOpen, isRunning, type TaskLog } from './task-log.ts';
import { Timeline } from './timeline.tsx';
import { type FollowedTask, useTaskLog } from './use-task-log.ts';

export function TaskPage({ id }: { id: string }): ReactNode {
  const { refresh, setup } = useSession();
  const { data: work, error, reload } = useResource<WorkDetail>(path`/tasks/${id}`);
  const followed = useTaskLog(id);
  const { state, lastEvent } = followed.log;

  // A log is replayed from its start. It is shown once it has caught up, and from then on.
  const hasCaughtUp = useRef(false);
  hasCaughtUp.current ||= work !== undefined && lastEvent >= work.last_event;

  // Coming to rest can bring a title, more input and a refund.
  const isStale = work !== undefined && !isRunning(state) && lastEvent > work.last_event;
  useEffect(() => {
    if (!isStale) return;
    reload();
    refresh();
  }, [isStale, reload, refresh]);

  // A task that is under way may just have been charged for.
  const isCharged = setup.billing && work !== undefined && isRunning(work.state);
  useEffect(() => {
    if (isCharged) refresh();
  }, [isCharged, refresh]);

  if (work && hasCaughtUp.current) return <FollowedPage work={work} {...followed} />;
  const failure = error ?? followed.error;
  function retry(): void {
    reload();
    followed.resume();
  }
  return (
    <Page title={work?.title ?? 'Task'}>
      {failure ? <Failure error={failure} retry={retry} /> : <Loading what="the task" />}
    </Page>
  );
}

function Outcome({ log: { state, message } }: { log: TaskLog }): ReactNode {
  if (state === 'completed' || state === 'input-required') return null;
  if (isRunning(state)) {
    return (
      <div className="panel progress">
        <span className="bars" aria-hidden="true">
          <i />
          <i />
          <i />
          <i />
        </span>
        <div>
          <strong>{message ?? 'Waiting for a worker'}</strong>
          <p className="muted">The work goes on if you leave this page.</p>
        </div>
      </div>
    );
  }
  return (
    <Notice tone={state === 'canceled' ? 'warn' : 'bad'}>
      <strong className="typed">{message ?? `It was ${state}.`}</strong>
      <p>A retry or a revision keeps the steps that were finished.</p>
    </Notice>
  );
}

function FollowedPage({
  work,
  log,
  isConnected,
  error,
  resume,
}: FollowedTask & { work: WorkDetail }): ReactNode {
  const { id, agent, input, uploads } = work;
  const { state } = log;
  const send = useSend(agent);
  const revise = async (changes: Fields): Promise<void> =>
    showTask(await send({ fields: { ...changes, revise: id } }));
  const brief = { ...input, ...uploads };
  const spend = dataOf<{ spend?: Spend }>(log, 'report')?.spend;
  async function remove(): Promise<void> {
    await rest(path`/tasks/${id}`, { method: 'DELETE' });
    location.hash = '#/library';
  }

  const about = (
    <>
      <span role="status" aria-label="State">
        <StateBadge state={state} />
      </span>
      <span dir="auto">{[labelOf(agent), work.business].filter(Boolean).join(' for ')}</span>
      <time dateTime={work.created_at}>{moment(work.created_at)}</time>
      {spend && <span>{`About ${dollars(spend.dollars)}, in ${counted(spend.calls, 'provider call')}`}</span>}
      {work.revises && <a href={taskLink(work.revises)}>Previous version</a>}
    </>
  );
  const actions = isOpen(state) ? (
    <ActionButton action={() => cancel(id).then(resume)}>Cancel</ActionButton>
  ) : (
    <>
      <ActionButton
        action={remove}
        confirmation="Delete this task and its files? An ad also leaves the network."
      >
        Delete
      </ActionButton>
      {productOf(agent) && (
        <a className="button" href={path`#/revise/${id}`}>
          Revise the brief
        </a>
      )}
      {state !== 'completed' && (
        <ActionButton className="primary" action={() => revise({})}>
          Retry
        </ActionButton>
      )}
    </>
  );
  const aside = (
    <>
      {!isRunning(state) && <Timeline log={log} />}
      <Downloads taskId={id} log={log} />
      {(agent === 'ad' || agent === 'campaign') &&
        dataOf<BriefReport>(log, 'report')?.draft !== true &&
        dataOf(log, 'report') && <AirPanel taskId={id} />}
      {Object.keys(brief).length > 0 && (
        <Panel title="Brief">
          <JsonView value={brief} />
        </Panel>
      )}
    </>
  );
  return (
    <Page title={work.title ?? labelOf(agent)} about={about} actions={actions}>
      {!isConnected && (
        <Notice tone="warn">The connection is lost. Reconnecting; nothing will be missed.</Notice>
      )}
      <Failure error={error} retry={resume} />
      <Columns aside={aside}>
        <Outcome log={log} />
        {isRunning(state) && <Timeline log={log} />}
        {state === 'input-required' && (
          <Question key={log.lastEvent} work={work} log={log} onAnswered={resume} />
        )}
        <ErrorBoundary>
          <Review work={work} log={log} revise={revise} />
        </ErrorBoundary>
      </Columns>
    </Page>
  );
}
