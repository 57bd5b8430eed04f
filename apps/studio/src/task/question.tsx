import type { Fields } from '@backline/contracts';
import type { WorkDetail } from '@backline/gateway/bodies';
import type { ReactNode } from 'react';
import { useSend } from '../api/use-send.ts';
import { DraftReview } from '../review/draft-review.tsx';
import type { DraftReport } from '../review/reports.ts';
import { ActionButton } from '../ui/action-button.tsx';
import { ActionForm } from '../ui/action-form.tsx';
import { Panel } from '../ui/layout.tsx';
import { dataOf, type TaskLog } from './task-log.ts';

const YES_OR_NO = / ?Answer yes or no\.$/;

export function Question({
  work,
  log,
  onAnswered,
}: {
  work: WorkDetail;
  log: TaskLog;
  onAnswered(): void;
}): ReactNode {
  const send = useSend(work.agent);
  const question = log.message ?? '';
  const answer = (text: string): Promise<void> => send({ taskId: work.id, text }).then(onAnswered);
  const draft = dataOf<DraftReport>(log, 'draft');
  if (work.agent === 'ad' && draft && question.includes('Make the ad from this?')) {
    const approve = (changes: Fields): Promise<void> =>
      send({ taskId: work.id, fields: { ...changes, approved: true } }).then(onAnswered);
    return (
      <div className="asking stack">
        <DraftReview report={draft} make={approve} action="Approve" />
        <div className="row">
          <ActionButton action={() => answer('no')}>Decline</ActionButton>
        </div>
      </div>
    );
  }
  return (
    <div className="asking">
      {YES_OR_NO.test(question) ? (
        <Panel title="Your approval is needed">
          <p className="typed">{question.replace(YES_OR_NO, '')}</p>
          <div className="row">
            <ActionButton className="primary" action={() => answer('yes')}>
              Approve
            </ActionButton>
            <ActionButton action={() => answer('no')}>Decline</ActionButton>
          </div>
        </Panel>
      ) : (
        <Panel title="One thing is missing">
          <ActionForm submit="Answer" action={(values) => answer(String(values.get('answer')))}>
            <label className="field">
              <span className="typed">{question}</span>
              <textarea name="answer" dir="auto" rows={2} required />
            </label>
          </ActionForm>
        </Panel>
      )}
    </div>
  );
}
