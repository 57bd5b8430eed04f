import type { Fields } from '@backline/contracts';
import type { Values } from './field-specs.ts';
import type { Product } from './products.ts';

function namesOf({ fields, extras = [] }: Product): string[] {
  return [...fields, ...extras].flatMap(({ name, control }) => (control === 'file' ? [] : name));
}

function toValue(given: unknown): Values[string] {
  if (typeof given === 'boolean') return given;
  if (Array.isArray(given)) return given.join(', ');
  // A business's own DJ is kept whole in a task's input.
  if (typeof given === 'object' && given !== null) return 'id' in given ? String(given.id) : undefined;
  return given === undefined || given === null ? undefined : String(given);
}

/** An earlier task's input, as its form shows it. */
export function valuesOf(product: Product, input: Fields): Values {
  return Object.fromEntries(
    namesOf(product).map((name) => [name, toValue(input[name]) ?? product.defaults[name]]),
  );
}

/** What differs from `before`. A revision sends no more, so that it keeps every step that it can. */
export function changedFields(values: Values, before: Values, files: Record<string, File>): Fields {
  const replaced = [files.read && 'copy', files.music && 'music'];
  return Object.fromEntries(
    Object.entries(values)
      .filter(([name, value]) => (value || '') !== (before[name] || '') && !replaced.includes(name))
      .map(([name, value]) => [name, value ?? '']),
  );
}
