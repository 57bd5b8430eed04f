import type { ShootingScript } from '@backline/contracts';
import { type ReactNode, useState } from 'react';
import { fileOf, type TaskLog } from '../task/task-log.ts';
import { ActionForm } from '../ui/action-form.tsx';
import { Badge } from '../ui/badge.tsx';
import { clock, counted } from '../ui/format.ts';
import { Panel } from '../ui/layout.tsx';

type Scene = ShootingScript['scenes'][number];

interface StoryboardProps {
  script: ShootingScript;
  log: TaskLog;
  /** Absent where scenes cannot be redone. */
  redo?: (scene: Scene, prompt: string) => Promise<void>;
  seek?: (seconds: number) => void;
}

function SceneCard({ scene, script, log, redo, seek }: StoryboardProps & { scene: Scene }): ReactNode {
  const { number, start, end } = scene;
  const [prompt, setPrompt] = useState(scene.prompt);
  const keyframe = fileOf(log, `keyframe-${number}`);
  const palette = script.settings.find(({ name }) => name === scene.setting)?.palette ?? [];
  const times = `${clock(start)} – ${clock(end)}`;
  return (
    <li>
      <div className="frame" style={{ backgroundImage: `linear-gradient(135deg, ${palette.join()})` }}>
        {keyframe && <img src={keyframe.uri} alt={`Keyframe of scene ${number}`} loading="lazy" />}
        {log.state !== 'completed' && fileOf(log, `clip-${number}`) && <Badge tone="good">Filmed</Badge>}
      </div>
      <div className="row spread">
        <strong>Scene {number}</strong>
        {seek ? (
          <button type="button" className="chip" title="Go there in the video" onClick={() => seek(start)}>
            {times}
          </button>
        ) : (
          <span className="hint">{times}</span>
        )}
      </div>
      <p dir="auto">{scene.action}</p>
      {scene.lyrics && <q dir="auto">{scene.lyrics}</q>}
      <p className="hint">{[scene.setting, scene.shot, scene.camera].join(' · ')}</p>
      <details>
        <summary>{redo ? `Redo scene ${number}` : 'Prompt'}</summary>
        {redo ? (
          <ActionForm
            submit="Film it again"
            isReady={prompt !== scene.prompt}
            action={() => redo(scene, prompt)}
          >
            <textarea
              dir="auto"
              rows={5}
              aria-label={`Prompt of scene ${number}`}
              value={prompt}
              onChange={({ target }) => setPrompt(target.value)}
            />
            <span className="hint">Change the prompt. The other scenes are kept.</span>
          </ActionForm>
        ) : (
          <p className="hint">{scene.prompt}</p>
        )}
      </details>
    </li>
  );
}

export function Storyboard(props: StoryboardProps): ReactNode {
  const { scenes } = props.script;
  return (
    <Panel title="Storyboard" actions={<span className="muted">{counted(scenes.length, 'scene')}</span>}>
      <ol className="storyboard">
        {scenes.map((scene) => (
          <SceneCard key={scene.number} scene={scene} {...props} />
        ))}
      </ol>
    </Panel>
  );
}
