import { z } from 'zod';
import { defineStep } from '../step.ts';

const fields = z.record(z.string(), z.unknown());

/** A question of an agent's own for the operator's model. `schema` is the JSON Schema of the answer. */
export const consultModel = defineStep({
  name: 'consult-model',
  queue: 'text',
  title: 'Asking the model',
  input: z.object({ instructions: z.string(), material: fields, schema: fields }),
  output: z.discriminatedUnion('status', [
    z.object({ status: z.literal('answered'), answer: fields }),
    z.object({ status: z.literal('no-model') }),
    z.object({ status: z.literal('failed'), reason: z.string() }),
  ]),
});
