import type { Fields } from '@backline/contracts';
import { splitSentences } from '@backline/spoken';
import { type ReactNode, useMemo, useState } from 'react';
import { FitMeter } from '../create/fit-meter.tsx';
import { ActionForm } from '../ui/action-form.tsx';
import { Panel } from '../ui/layout.tsx';
import type { AdOutcome } from './reports.ts';

interface ScriptEditorProps {
  cut: AdOutcome;
  /** The fields of a revision that has this script read. */
  fieldsFor(script: string): Fields;
  note: string;
  revise(changes: Fields): Promise<void>;
}

export function ScriptEditor({ cut, fieldsFor, note, revise }: ScriptEditorProps): ReactNode {
  const delivered = useMemo(() => splitSentences(cut.script.display), [cut.script.display]);
  const deliveredLegal = cut.legal?.display ?? '';
  const [lines, setLines] = useState(delivered);
  const [legal, setLegal] = useState(deliveredLegal);
  const script = lines.filter((line) => line.trim()).join('\n');
  const changes = {
    ...(lines.some((line, index) => line !== delivered[index]) && fieldsFor(script)),
    ...(legal !== deliveredLegal && { legal }),
  };
  const isEdited = Object.keys(changes).length > 0;
  const hint = <span className="hint">{isEdited ? note : 'Edit any line to make a new version.'}</span>;
  return (
    <Panel title="Script">
      <ActionForm submit="Revise" isReady={isEdited} action={() => revise(changes)} footer={hint}>
        <div className="script">
          <div>
            <h3>Displayed</h3>
            {[...lines.entries()].map(([index, line]) => (
              <textarea
                key={index}
                className="line read"
                dir="auto"
                rows={1}
                aria-label={`Line ${index + 1}`}
                value={line}
                onChange={({ target }) => setLines(lines.with(index, target.value))}
              />
            ))}
            <textarea
              className="line legal"
              dir="auto"
              rows={1}
              aria-label="Legal text"
              placeholder="Add legal text"
              value={legal}
              onChange={({ target }) => setLegal(target.value)}
            />
          </div>
          <div>
            <h3>Spoken</h3>
            <p className="spoken" dir="auto">
              {cut.script.spoken || 'Your own recording.'}
            </p>
            {cut.legal && (
              <p className="spoken muted" dir="auto">
                {cut.legal.spoken}
              </p>
            )}
          </div>
        </div>
        {isEdited && script && (
          <FitMeter copy={script} legal={legal} slot={Number(cut.measured.durationSeconds.toFixed(1))} />
        )}
      </ActionForm>
    </Panel>
  );
}
