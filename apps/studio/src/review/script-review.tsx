import type { ShootingScript } from '@backline/contracts';
import type { ReactNode } from 'react';
import { dataOf } from '../task/task-log.ts';
import { Pairs } from '../ui/figures.tsx';
import { Panel } from '../ui/layout.tsx';
import { Remarks } from './report-parts.tsx';
import type { Credits, ReviewProps } from './reports.ts';
import { Storyboard } from './storyboard.tsx';

export function ScriptReview({ log, report }: ReviewProps & { report: Credits }): ReactNode {
  const script = dataOf<ShootingScript>(log, 'script');
  if (!script) return null;
  return (
    <>
      <Panel title="Screenplay">
        <p className="typed" dir="auto">
          {script.screenplay}
        </p>
        <Remarks {...report} />
      </Panel>
      <Storyboard script={script} log={log} />
      <Panel title="Characters and settings">
        <Pairs of={script.characters.map(({ name, looks, wardrobe }) => [name, `${looks}; ${wardrobe}`])} />
        <Pairs of={script.settings.map(({ name, description }) => [name, description])} />
      </Panel>
    </>
  );
}
