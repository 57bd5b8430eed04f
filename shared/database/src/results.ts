/** The row that an insert, or an update of a row known to exist, returned. */
export function theRow<Row>([row]: Row[]): Row {
  if (row === undefined) throw new Error('The database returned no row');
  return row;
}

/** `order` is a deadlock, which PostgreSQL ends by undoing one side. */
const VIOLATIONS = { unique: '23505', reference: '23503', order: '40P01' };

export function violates(constraint: keyof typeof VIOLATIONS, error: unknown): boolean {
  const cause = error instanceof Error ? error.cause : undefined;
  return (
    typeof cause === 'object' && cause !== null && 'code' in cause && cause.code === VIOLATIONS[constraint]
  );
}

/** PostgreSQL refuses to compare a uuid column with anything else, where a user expects "not found". */
export function isUuid(text: string): boolean {
  return /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text);
}
