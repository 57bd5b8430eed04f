import { type ReactNode, useEffect, useRef } from 'react';
import { span } from '../ui/format.ts';
import { Icon } from '../ui/icon.tsx';
import { Panel } from '../ui/layout.tsx';
import { type Entry, isOpen, type TaskLog } from './task-log.ts';

function isFinished({ state }: Entry): boolean {
  return state === 'done' || state === 'reused';
}

function Step({ entry, isLive }: { entry: Entry; isLive: boolean }): ReactNode {
  const { title, detail, startedAt, changedAt } = entry;
  const state = entry.state === 'note' || isFinished(entry) || isLive ? entry.state : 'stopped';
  const took = span((Date.parse(changedAt) - Date.parse(startedAt)) / 1000);
  return (
    <li className={state}>
      <span className="mark">
        {state === 'done' && <Icon name="pass" />}
        {state === 'reused' && <Icon name="reused" />}
        {state === 'stopped' && <Icon name="fail" />}
      </span>
      <span>
        {title}
        {detail && <span className="hint">{detail}</span>}
      </span>
      {state !== 'note' && (
        <span className="hint">{state === 'done' ? took : state === 'started' ? 'running' : state}</span>
      )}
    </li>
  );
}

/** The steps of the task and of every agent that it calls, which all write to one log. */
export function Timeline({ log: { entries, state } }: { log: TaskLog }): ReactNode {
  const steps = entries.filter((entry) => entry.state !== 'note');
  const isLive = isOpen(state);
  const list = useRef<HTMLOListElement>(null);
  useEffect(() => {
    if (isLive && entries.length > 0 && !list.current?.matches(':hover, :focus'))
      list.current?.scrollTo({ top: list.current.scrollHeight });
  }, [isLive, entries.length]);

  const count = steps.length > 0 && (
    <span className="muted">{`${steps.filter(isFinished).length} of ${steps.length} done`}</span>
  );
  return (
    <Panel title="Steps" actions={count}>
      {entries.length === 0 ? (
        <p className="muted">{isLive ? 'Waiting for a worker.' : 'No step was run.'}</p>
      ) : (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: a long list scrolls, which a keyboard must be able to do.
        <ol className="timeline" ref={list} tabIndex={0}>
          {entries.map((entry) => (
            <Step key={entry.id} entry={entry} isLive={isLive} />
          ))}
        </ol>
      )}
    </Panel>
  );
}
