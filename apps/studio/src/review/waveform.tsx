import { type CSSProperties, type ReactNode, useEffect, useRef, useState } from 'react';
import WaveSurfer from 'wavesurfer.js';
import { clock } from '../ui/format.ts';
import { Icon } from '../ui/icon.tsx';
import { Failure } from '../ui/states.tsx';
import type { Stretch } from './reports.ts';
import { useTaskFile } from './use-task-file.ts';

export interface Mark extends Stretch {
  label: string;
  /** Music has a lane of its own, since it plays under the rest. */
  kind: 'read' | 'legal' | 'music';
}

/** A canvas cannot follow the theme, so these hold on both backgrounds. */
const LOOK = { waveColor: '#8d8a86', progressColor: '#e2571e', cursorColor: '#e2571e' };
const BARS = { height: 104, barWidth: 2, barGap: 1, barRadius: 2, cursorWidth: 2, normalize: true };

export function Waveform({
  taskId,
  name,
  marks = [],
}: {
  taskId: string;
  name: string;
  marks?: Mark[];
}): ReactNode {
  const file = useTaskFile(taskId, name);
  const canvas = useRef<HTMLDivElement>(null);
  const [player, setPlayer] = useState<WaveSurfer>();
  const [isPlaying, setPlaying] = useState(false);
  const [time, setTime] = useState(0);
  const [error, setError] = useState<Error>();

  useEffect(() => {
    if (!file.blob || !canvas.current) return;
    const cspNonce = document.querySelector<HTMLMetaElement>('meta[name=style-nonce]')?.content;
    const surfer = WaveSurfer.create({
      container: canvas.current,
      cspNonce,
      dragToSeek: true,
      ...LOOK,
      ...BARS,
    });
    let isShown = true;
    surfer.on('play', () => setPlaying(true));
    surfer.on('pause', () => setPlaying(false));
    surfer.on('timeupdate', setTime);
    surfer.loadBlob(file.blob).then(
      () => isShown && setPlayer(surfer),
      () => isShown && setError(new Error(`This browser cannot play ${name}. Download it instead.`)),
    );
    return () => {
      isShown = false;
      surfer.destroy();
    };
  }, [file.blob, name]);

  const length = player?.getDuration() ?? 0;
  const placeOf = ({ start, end }: Stretch): CSSProperties => ({
    // A mark that is widened to hold its label must not pass the end.
    left: `min(${(100 * start) / length}%, 100% - var(--least-width, 0px))`,
    width: `${(100 * (Math.min(end, length) - start)) / length}%`,
  });
  const lanes = {
    voice: marks.filter(({ kind }) => kind !== 'music'),
    music: marks.filter(({ kind }) => kind === 'music'),
  };
  // It is refused only if a pause overtakes it, and the button then shows as much.
  const toggle = (): unknown => player?.playPause().catch(() => {});

  if (file.error ?? error) return <Failure error={file.error ?? error} retry={file.error && file.reload} />;
  return (
    <div className="waveform">
      <div className={`wave ${player ? '' : 'loading'}`}>
        {player &&
          lanes.voice.map((mark) => (
            <span key={mark.start} className={`tint ${mark.kind}`} style={placeOf(mark)} />
          ))}
        <div ref={canvas} />
      </div>
      {Object.entries(lanes).map(
        ([lane, held]) =>
          held.length > 0 && (
            <div className="lane" key={lane}>
              {player &&
                held.map((mark) => {
                  const description = `${mark.label}, ${clock(mark.start)} to ${clock(mark.end)}`;
                  return (
                    <button
                      type="button"
                      key={mark.start}
                      className={mark.kind}
                      style={placeOf(mark)}
                      title={description}
                      aria-label={description}
                      onClick={() => player.setTime(mark.start)}
                    >
                      {mark.label}
                    </button>
                  );
                })}
            </div>
          ),
      )}
      <div className="transport">
        <button
          type="button"
          className="primary round"
          disabled={!player}
          aria-label={`${isPlaying ? 'Pause' : 'Play'} ${name}`}
          onClick={toggle}
        >
          <Icon name={isPlaying ? 'pause' : 'play'} />
        </button>
        <input
          type="range"
          aria-label={`Position in ${name}`}
          aria-valuetext={clock(time)}
          disabled={!player}
          max={length}
          step="any"
          value={time}
          onChange={({ target }) => player?.setTime(target.valueAsNumber)}
        />
        <span className="muted clock">{`${clock(time)} / ${clock(length)}`}</span>
      </div>
    </div>
  );
}
