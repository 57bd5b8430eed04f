import type { ShootingScript } from '@backline/contracts';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { dataOf, fileOf, isOpen } from '../task/task-log.ts';
import { counted } from '../ui/format.ts';
import { Panel } from '../ui/layout.tsx';
import { Failure } from '../ui/states.tsx';
import { Checks, Remarks, Verdict } from './report-parts.tsx';
import type { ReviewProps, VideoReport } from './reports.ts';
import { Storyboard } from './storyboard.tsx';
import { useTaskFile } from './use-task-file.ts';
import { Waveform } from './waveform.tsx';

/** A track must come from the page's own origin, which a signed link may not. */
function Captions({ taskId }: { taskId: string }): ReactNode {
  const { blob } = useTaskFile(taskId, 'captions.vtt');
  const [url, setUrl] = useState<string>();
  useEffect(() => {
    if (!blob) return;
    const made = URL.createObjectURL(blob);
    setUrl(made);
    return () => URL.revokeObjectURL(made);
  }, [blob]);
  return url && <track kind="captions" label="Lyrics" src={url} />;
}

export function VideoReview({ work, log, revise }: ReviewProps): ReactNode {
  const player = useRef<HTMLVideoElement>(null);
  const [error, setError] = useState<Error>();
  const video = fileOf(log, 'video.mp4');
  const script = dataOf<ShootingScript>(log, 'script');
  const report = dataOf<VideoReport>(log, 'report');

  function seek(seconds: number): void {
    if (!player.current) return;
    player.current.currentTime = seconds;
    player.current.focus();
  }
  return (
    <>
      {video && (
        <Panel title="Watch">
          {/* biome-ignore lint/a11y/useMediaCaption: Captions is the track. */}
          <video
            ref={player}
            controls
            playsInline
            preload="metadata"
            src={video.uri}
            poster={fileOf(log, 'poster.jpg')?.uri}
            onError={() => setError(new Error('The video cannot be played. Its link may have expired.'))}
          >
            <Captions taskId={work.id} />
          </video>
          <Failure error={error} retry={() => location.reload()} />
        </Panel>
      )}
      {!video && fileOf(log, 'song.mp3') && (
        <Panel title="The song">
          <Waveform taskId={work.id} name="song.mp3" />
        </Panel>
      )}
      {script && (
        <Storyboard
          script={script}
          log={log}
          seek={video && seek}
          redo={
            isOpen(log.state) ? undefined : ({ number }, prompt) => revise({ scenes: { [number]: prompt } })
          }
        />
      )}
      {report && (
        <Panel title="Report" actions={<Verdict passed={report.passed} against="its checks" />}>
          <Checks files={{ Measured: report.checks }} />
          <p className="muted">
            Estimated at ${report.estimate.dollars.toFixed(2)}, for{' '}
            {counted(report.estimate.calls, 'provider call')}.
          </p>
          <Remarks {...report} />
        </Panel>
      )}
    </>
  );
}
