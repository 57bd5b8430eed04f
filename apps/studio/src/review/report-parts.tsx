import type { Check } from '@backline/contracts';
import type { ReactNode } from 'react';
import { Badge, ProviderBadge } from '../ui/badge.tsx';
import { headingOf } from '../ui/format.ts';
import { Icon } from '../ui/icon.tsx';
import { Notice } from '../ui/states.tsx';
import { Table } from '../ui/table.tsx';
import type { Credits } from './reports.ts';

export function Verdict({ passed, against }: { passed: boolean; against: string }): ReactNode {
  return <Badge tone={passed ? 'good' : 'bad'}>{`${passed ? 'Passes' : 'Fails'} ${against}`}</Badge>;
}

function Result({ check }: { check: Check | undefined }): ReactNode {
  if (!check) return null;
  return (
    <span className={`result ${check.passed ? 'good' : 'bad'}`}>
      <Icon name={check.passed ? 'pass' : 'fail'} />
      <span className="unseen">{check.passed ? 'Passed:' : 'Failed:'}</span>
      {Number(check.measured.toFixed(3))}
    </span>
  );
}

/** The same checks of one file or several, with a column for each. */
export function Checks({ files }: { files: Record<string, Check[]> }): ReactNode {
  const results = Object.entries(files).map(([heading, checks]) => [
    heading,
    ({ name }: Check) => <Result check={checks.find((check) => check.name === name)} />,
  ]);
  return (
    <Table<Check>
      label="Checks"
      rows={Object.values(files)[0] ?? []}
      keyOf={({ name }) => name}
      columns={{
        Check: ({ name }) => headingOf(name),
        Required: ({ required }) => required,
        ...Object.fromEntries(results),
      }}
    />
  );
}

/** The warnings, and who made each part. */
export function Remarks({ providers, warnings }: Credits): ReactNode {
  return (
    <>
      {[...new Set(warnings)].map((warning) => (
        <Notice key={warning} tone="warn">
          {warning}
        </Notice>
      ))}
      <ul className="row makers" aria-label="Who made each part">
        {Object.entries(providers)
          .filter(([, name]) => name !== 'none')
          .map(([part, name]) => (
            <li key={part}>
              <span className="muted">{headingOf(part)}</span> <ProviderBadge name={name} />
            </li>
          ))}
      </ul>
    </>
  );
}
