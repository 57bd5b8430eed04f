import type { Fields } from '@backline/contracts';
import type { WorkDetail } from '@backline/gateway/bodies';
import { Fragment, type ReactNode, useEffect, useRef, useState } from 'react';
import { ApiError } from '../api/http.ts';
import { useSend } from '../api/use-send.ts';
import { showTask } from '../route.ts';
import { Columns } from '../ui/layout.tsx';
import { Failure, Notice } from '../ui/states.tsx';
import { useAction } from '../ui/use-action.ts';
import { changedFields, valuesOf } from './brief.ts';
import { Field } from './field.tsx';
import type { FieldSpec } from './field-specs.ts';
import { FileDrop } from './file-drop.tsx';
import { LiveDraft } from './live-draft.tsx';
import type { Product } from './products.ts';
import { OfflineNote, ProvidersPanel } from './providers-panel.tsx';

export function BriefForm({ product, revised }: { product: Product; revised?: WorkDetail }): ReactNode {
  const before = valuesOf(product, revised?.input ?? {});
  const [values, setValues] = useState(before);
  const [files, setFiles] = useState<Record<string, File>>({});
  const send = useSend(product.agent);
  const { isBusy, error, run } = useAction();
  const problems = error instanceof ApiError ? error.problems : [];
  const isShownAtFields =
    problems.length > 0 && problems.every(({ field }) => field in before || field in files);
  const isAd = product.agent === 'ad';

  const form = useRef<HTMLFormElement>(null);
  useEffect(() => {
    const wrong = error && form.current?.querySelector<HTMLElement>('[aria-invalid=true]');
    wrong?.closest('details')?.setAttribute('open', '');
    wrong?.focus();
  }, [error]);

  async function submit(more: Fields = {}): Promise<void> {
    const fields = { ...changedFields(values, before, files), ...more, revise: revised?.id };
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
        {name === 'legal' && !files.read && (
          <LiveDraft
            values={values}
            defaults={revised ? {} : before}
            onEdit={isAd ? (copy) => setValues((last) => ({ ...last, copy, verbatim: true })) : undefined}
          />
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
          run(() => submit());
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
          {isAd && (
            <button type="button" aria-busy={isBusy} onClick={() => run(() => submit({ draft: true }))}>
              Draft first
            </button>
          )}
          <OfflineNote uses={product.uses} />
        </div>
      </form>
    </Columns>
  );
}
