import type { WorkDetail } from '@backline/gateway/client';
import { Fragment, type ReactNode, useEffect, useRef, useState } from 'react';
import { ApiError } from '../api/http.ts';
import { useSend } from '../api/use-send.ts';
import { showTask } from '../route.ts';
import { Columns } from '../ui/layout.tsx';
import { Failure, Notice } from '../ui/states.tsx';
import { useAction } from '../ui/use-action.ts';
import { changedFields, valuesOf } from './brief.ts';
import { Field } from './field.tsx';
import type { FieldSpec, Values } from './field-specs.ts';
import { FileDrop } from './file-drop.tsx';
import { FitMeter } from './fit-meter.tsx';
import type { Product } from './products.ts';
import { DraftNote, ProvidersPanel } from './providers-panel.tsx';

/** Of several cuts, the longest is the one that should hold all of the copy. */
function slotOf({ cuts, duration }: Values): number {
  const lengths = String(cuts || duration || '').match(/\d+(\.\d+)?/g) ?? [];
  return Math.max(0, ...lengths.map(Number));
}

export function BriefForm({ product, revised }: { product: Product; revised?: WorkDetail }): ReactNode {
  const before = valuesOf(product, revised?.input ?? {});
  const [values, setValues] = useState(before);
  const [files, setFiles] = useState<Record<string, File>>({});
  const send = useSend(product.agent);
  const { isBusy, error, run } = useAction();
  const problems = error instanceof ApiError ? error.problems : [];
  const isShownAtFields =
    problems.length > 0 && problems.every(({ field }) => field in before || field in files);
  const slot = files.read ? 0 : slotOf(values);

  const form = useRef<HTMLFormElement>(null);
  useEffect(() => {
    const wrong = error && form.current?.querySelector<HTMLElement>('[aria-invalid=true]');
    wrong?.closest('details')?.setAttribute('open', '');
    wrong?.focus();
  }, [error]);

  async function submit(): Promise<void> {
    const fields = { ...changedFields(values, before, files), revise: revised?.id };
    showTask(await send({ fields, files }));
  }

  function controlFor(spec: FieldSpec): ReactNode {
    const { name } = spec;
    const problem = problems.find(({ field }) => field.split('.')[0] === name)?.problem;
    if (spec.control === 'file') {
      const { [name]: file, ...others } = files;
      return (
        <FileDrop
          key={spec.label}
          {...{ spec, file, problem }}
          inherited={revised?.uploads[name]}
          onChange={(chosen) => setFiles(chosen ? { ...others, [name]: chosen } : others)}
        />
      );
    }
    return (
      <Fragment key={spec.label}>
        <Field
          {...{ spec, problem }}
          value={values[name]}
          onChange={(value) => setValues((last) => ({ ...last, [name]: value }))}
        />
        {name === 'legal' && slot > 0 && (
          <FitMeter copy={String(values.copy ?? '')} legal={String(values.legal ?? '')} slot={slot} />
        )}
      </Fragment>
    );
  }

  return (
    <Columns aside={<ProvidersPanel uses={product.uses} />}>
      <form
        ref={form}
        className="panel"
        aria-label="Brief"
        onSubmit={(event) => {
          event.preventDefault();
          run(submit);
        }}
      >
        {!revised && (
          <div className="row examples">
            <span className="muted">Try an example</span>
            {Object.entries(product.examples).map(([name, example]) => (
              <button
                type="button"
                className="chip"
                key={name}
                onClick={() => setValues({ ...before, ...example })}
              >
                {name}
              </button>
            ))}
          </div>
        )}
        <div className="fields">{product.fields.map(controlFor)}</div>
        {product.extras && (
          <details>
            <summary>Music, cuts and dates</summary>
            <div className="fields">{product.extras.map(controlFor)}</div>
          </details>
        )}
        {isShownAtFields ? (
          <Notice tone="bad">Nothing was made. Correct the marked fields.</Notice>
        ) : (
          <Failure error={error} />
        )}
        <div className="row">
          <button type="submit" className="primary large" aria-busy={isBusy}>
            {revised ? 'Make the revision' : (product.action ?? `Make the ${product.name}`)}
          </button>
          <DraftNote uses={product.uses} />
        </div>
      </form>
    </Columns>
  );
}
