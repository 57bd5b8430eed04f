import { markDoubts } from '@backline/brief/heard';
import type { Heard } from '@backline/contracts';
import type { ReactNode } from 'react';
import { Badge } from '../ui/badge.tsx';
import { headingOf } from '../ui/format.ts';
import { Panel } from '../ui/layout.tsx';
import { Table } from '../ui/table.tsx';
import { Result } from './report-parts.tsx';
import type { AdOutcome } from './reports.ts';

/** What the recogniser made of the finished ad. */
export function HeardPanel({ cut: { heard, unheard, unknownWords = [] } }: { cut: AdOutcome }): ReactNode {
  const rate = heard?.wordErrorRate ?? null;
  const errors = rate !== null && <Badge tone="plain">{`${Math.round(rate * 100)}% of words differ`}</Badge>;
  return (
    <Panel title="Heard" actions={errors}>
      {heard && <Transcript heard={heard} />}
      {heard && heard.figures.length > 0 && (
        <Table<[number, Heard['figures'][number]]>
          label="Figures"
          rows={[...heard.figures.entries()]}
          keyOf={([index]) => String(index)}
          columns={{
            Figure: ([, { kind }]) => headingOf(kind),
            'In the script': ([, { text }]) => text,
            'Heard as': ([, figure]) => <Result passed={figure.heard}>{figure.heardAs || 'Nothing'}</Result>,
          }}
        />
      )}
      {(unheard || !heard) && <p className="muted">{unheard ?? 'Nothing listened to this ad.'}</p>}
      {unknownWords.length > 0 && (
        <p className="hint">
          The voice guessed at these words, which its dictionary lacks: {unknownWords.join(', ')}. If one is
          said wrongly, give its pronunciation.
        </p>
      )}
    </Panel>
  );
}

function Transcript({ heard }: { heard: Heard }): ReactNode {
  return (
    <>
      <p className="spoken">
        {[...markDoubts(heard).entries()].map(([index, { text, expected }]) =>
          expected === undefined ? (
            text
          ) : (
            <mark key={index} className="doubt warn">
              {text || '…'} <small>({expected ? `script: ${expected}` : 'not in the script'})</small>
            </mark>
          ),
        )}
        {!heard.text && 'No words were heard.'}
      </p>
      {heard.doubts.length > 0 && (
        <p className="hint">Listen to the marked words. The recogniser itself often mishears a name.</p>
      )}
    </>
  );
}
