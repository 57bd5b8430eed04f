import { type ReactNode, useState } from 'react';
import { Icon } from '../ui/icon.tsx';
import type { FieldSpec } from './field-specs.ts';

interface FileDropProps {
  spec: FieldSpec & { control: 'file' };
  file: File | undefined;
  /** The name of the file that a revision keeps, unless it is given another. */
  inherited: string | undefined;
  problem: string | undefined;
  onChange(file: File | undefined): void;
}

export function FileDrop({ spec, file, inherited, problem, onChange }: FileDropProps): ReactNode {
  const [isOver, setOver] = useState(false);
  const kept = inherited && `Keeps ${inherited}, unless you choose another.`;
  return (
    <div className={`field ${spec.wide ? 'wide' : ''}`}>
      <div className={`drop ${isOver || file ? 'holding' : ''}`}>
        <label
          onDragOver={(event) => {
            event.preventDefault();
            setOver(true);
          }}
          onDragLeave={() => setOver(false)}
          onDrop={(event) => {
            event.preventDefault();
            setOver(false);
            onChange(event.dataTransfer.files[0] ?? file);
          }}
        >
          <Icon name={file ? 'pass' : 'upload'} />
          <span>
            <strong>{spec.label}</strong>
            <span className="hint">{file?.name ?? kept ?? `Drop or choose a file. ${spec.hint ?? ''}`}</span>
          </span>
          <input
            type="file"
            className="unseen"
            accept={spec.accept}
            aria-invalid={problem !== undefined}
            onChange={({ target }) => {
              onChange(target.files?.[0] ?? file);
              // So that the same file can be chosen again after it is removed.
              target.value = '';
            }}
          />
        </label>
        {file && (
          <button
            type="button"
            className="quiet"
            aria-label={`Remove ${file.name}`}
            onClick={() => onChange(undefined)}
          >
            <Icon name="fail" />
          </button>
        )}
      </div>
      {problem && <span className="problem">{`${spec.label} ${problem}`}</span>}
    </div>
  );
}
