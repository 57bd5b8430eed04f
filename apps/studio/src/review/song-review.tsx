import { type ReactNode, useState } from 'react';
import { ActionForm } from '../ui/action-form.tsx';
import { Figures } from '../ui/figures.tsx';
import { clock } from '../ui/format.ts';
import { Panel } from '../ui/layout.tsx';
import { Remarks } from './report-parts.tsx';
import type { ReviewProps, SongReport } from './reports.ts';
import { type Mark, Waveform } from './waveform.tsx';

export function SongReview({ work, report, revise }: ReviewProps & { report: SongReport }): ReactNode {
  const { sections, duration, tempo, sung, tags } = report;
  const [lyrics, setLyrics] = useState(report.lyrics);
  const marks = sections.map(({ name, start, end }): Mark => ({ start, end, label: name, kind: 'music' }));
  return (
    <>
      <Panel title="Listen" actions={<span className="muted">{tags.join(', ')}</span>}>
        <Waveform taskId={work.id} name="song.mp3" marks={marks} />
        <Figures
          of={{
            Length: clock(duration),
            Tempo: tempo ? `${Math.round(tempo)} BPM` : 'No pulse',
            Vocals: sung ? 'Sung' : 'Unsung',
          }}
        />
        <Remarks {...report} />
      </Panel>
      <Panel title="Lyrics">
        <ActionForm
          submit="Revise"
          isReady={lyrics !== report.lyrics}
          action={() => revise({ lyrics, title: report.title, tags })}
          footer={<span className="hint">New lyrics make a new recording.</span>}
        >
          <textarea
            dir="auto"
            rows={10}
            aria-label="Words of the song"
            value={lyrics}
            onChange={({ target }) => setLyrics(target.value)}
          />
        </ActionForm>
      </Panel>
    </>
  );
}
