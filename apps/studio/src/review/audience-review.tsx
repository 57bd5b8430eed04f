import type { ReactNode } from 'react';
import { JsonView } from '../ui/json-view.tsx';
import { Panel } from '../ui/layout.tsx';
import { Remarks } from './report-parts.tsx';
import type { AudienceReport } from './reports.ts';

export function AudienceReview({ report }: { report: AudienceReport }): ReactNode {
  return (
    <Panel title="Likely customers" actions={<span className="muted">Sketches to test, not research</span>}>
      <JsonView value={report.profiles} />
      <Remarks {...report} />
    </Panel>
  );
}
