import { pgSchema } from 'drizzle-orm/pg-core';

// Columns are json, not jsonb, which refuses some strings that clients may send and reorders keys.

/** A named schema, because the embedded database's search path belongs to BullMQ. */
export const backline = pgSchema('backline');

export const moment = { withTimezone: true, precision: 3 } as const;
