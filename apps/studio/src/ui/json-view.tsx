import type { ReactNode } from 'react';
import { Pairs } from './figures.tsx';
import { headingOf } from './format.ts';

function isNested(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

/** Any JSON, as text that a person can read. */
export function JsonView({ value }: { value: unknown }): ReactNode {
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  if (!isNested(value))
    return (
      <span className="typed" dir="auto">
        {String(value ?? '') || '–'}
      </span>
    );
  if (!Array.isArray(value))
    return (
      <Pairs
        of={Object.entries(value).map(([name, item]) => [
          headingOf(name),
          <JsonView key={name} value={item} />,
        ])}
      />
    );
  if (!value.some(isNested)) return <JsonView value={value.join(', ')} />;
  return (
    <ul className="cards">
      {[...value.entries()].map(([place, item]) => (
        <li key={place}>
          <JsonView value={item} />
        </li>
      ))}
    </ul>
  );
}
