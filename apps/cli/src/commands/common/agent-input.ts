import { type Fields, InputError } from '@backline/contracts';
import { z } from 'zod';

/** A flag's help is its field's description. Defaults are shown and never sent, or a revision would lose what it inherits. */
export function helpFrom<Shape extends Record<string, z.ZodType>>(
  input: z.ZodObject<Shape>,
): (field: keyof Shape, extra?: string) => string {
  return (field, extra = '') => {
    const schema = input.shape[field];
    const fallback =
      schema instanceof z.ZodDefault
        ? schema.def.defaultValue
        : schema && z.globalRegistry.get(schema)?.default;
    const shown =
      typeof fallback === 'string' || typeof fallback === 'number' ? ` (default: ${fallback})` : '';
    return `${schema?.description}${extra}${shown}`;
  };
}

/** The server checks this too, but may take seconds to start. */
export function checkEarly(input: z.ZodObject, fields: Fields): void {
  const checked = input.safeParse(fields);
  if (!checked.success) throw InputError.from(checked.error.issues, 'input');
}
