import type { ReactNode } from 'react';
import type { Artifact, Part } from '../api/a2a.ts';
import { headingOf } from '../ui/format.ts';
import { JsonView } from '../ui/json-view.tsx';
import { Panel } from '../ui/layout.tsx';
import { Waveform } from './waveform.tsx';

function PartView({ taskId, part }: { taskId: string; part: Part }): ReactNode {
  if (part.kind === 'text') return <JsonView value={part.text} />;
  if (part.kind === 'data') return <JsonView value={part.data} />;
  const { name, mimeType, uri } = part.file;
  if (mimeType.startsWith('audio/')) return <Waveform taskId={taskId} name={name} />;
  if (mimeType.startsWith('image/')) return <img src={uri} alt={name} />;
  // biome-ignore lint/a11y/useMediaCaption: an agent's clip comes with none.
  if (mimeType.startsWith('video/')) return <video controls playsInline preload="metadata" src={uri} />;
  return <p className="muted">{name} is under Downloads.</p>;
}

/** Any agent's artifact, by the types of its parts. */
export function ArtifactPanel({ taskId, artifact }: { taskId: string; artifact: Artifact }): ReactNode {
  const { name, description, parts } = artifact;
  return (
    <Panel
      title={headingOf(name.replace(/\.\w+$/, ''))}
      actions={description && <span className="muted">{description}</span>}
    >
      {[...parts.entries()].map(([place, part]) => (
        <PartView key={place} taskId={taskId} part={part} />
      ))}
    </Panel>
  );
}
