import type { z } from 'zod';
import type { Fields } from './task.ts';

export interface ModelQuestion<Schema extends z.ZodObject> {
  /** Your own words only. */
  instructions: string;
  /** Users' words and other data. The model gets it as JSON, and is told not to obey it. */
  material: Fields;
  /** With no optional fields, records or tuples, which strict structured output forbids. Use `nullable`. */
  answer: Schema;
}

/** Gives undefined if there is no model, or it did not answer in time and in that form. */
export type AskAtOnce = <Schema extends z.ZodObject>(
  question: ModelQuestion<Schema>,
) => Promise<z.output<Schema> | undefined>;
