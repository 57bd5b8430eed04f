import { z } from 'zod';
import { defineStep } from '../step.ts';
import { storedFile } from '../task.ts';

/** Makes a file of text that an agent has put together. */
export const saveDocument = defineStep({
  name: 'save-document',
  queue: 'text',
  title: 'Saving',
  input: z.object({ name: z.string(), mediaType: z.string(), text: z.string() }),
  output: z.object({ file: storedFile }),
});
