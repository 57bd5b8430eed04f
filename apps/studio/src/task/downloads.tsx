import type { ReactNode } from 'react';
import { fetchFile, save } from '../api/files.ts';
import { ActionButton } from '../ui/action-button.tsx';
import { Icon } from '../ui/icon.tsx';
import { Panel } from '../ui/layout.tsx';
import type { TaskLog } from './task-log.ts';

interface Download {
  name: string;
  about: string | undefined;
  content(): BlobPart | Promise<BlobPart>;
}

export function DownloadButton({ name, about, content }: Download): ReactNode {
  return (
    <ActionButton className="download" action={async () => save(name, await content())}>
      <Icon name="download" />
      <span>
        <strong>{name}</strong>
        <span className="hint">{about}</span>
      </span>
    </ActionButton>
  );
}

export function Downloads({ taskId, log }: { taskId: string; log: TaskLog }): ReactNode {
  const downloads = log.artifacts
    .filter(({ metadata }) => !metadata?.intermediate)
    .flatMap(({ name, description: about, parts }) =>
      parts.flatMap((part): Download | [] => {
        if (part.kind === 'file')
          return { name: part.file.name, about, content: () => fetchFile(taskId, part.file.name) };
        if (part.kind === 'text') return [];
        return {
          name: `${name.replace(/\.json$/, '')}.json`,
          about,
          content: () => JSON.stringify(part.data, null, 2),
        };
      }),
    );
  if (downloads.length === 0) return null;
  return (
    <Panel title="Downloads">
      <div className="downloads">
        {[...downloads.entries()].map(([place, download]) => (
          <DownloadButton key={place} {...download} />
        ))}
      </div>
    </Panel>
  );
}
