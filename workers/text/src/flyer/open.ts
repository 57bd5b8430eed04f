import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import {
  type OpenedFlyer,
  type StepContext,
  type StoredFile,
  sniffMediaType,
  TaskError,
} from '@backline/contracts';
import { offload } from '@backline/media';
import type { PdfOrder } from './pdf/order.ts';
import type readWithinLimits from './pdf/pdf.program.ts';

const MAX_BYTES = 20_000_000;
const LIMITS = { pages: 8, characters: 20_000, seconds: 30, megabytes: 768 };

/** Finds a flyer's text layer, and the pages that have none. */
export async function open(file: StoredFile, context: StepContext): Promise<OpenedFlyer> {
  const refuse = (reason: string): TaskError => new TaskError(`flyer: ${file.name} ${reason}`);
  if (file.bytes > MAX_BYTES) {
    throw refuse(`is over the limit of ${MAX_BYTES / 1e6} MB. Export it for the screen, not for print.`);
  }
  const bytes = await context.readFile(file);
  const mediaType = sniffMediaType(bytes);
  if (!mediaType) throw refuse('is not a PDF, PNG, JPEG or WebP file. Export the flyer as one of these.');
  const whole = { ...file, mediaType };
  if (mediaType !== 'application/pdf')
    return { pages: 1, passages: [], pictured: [{ page: 1, file: whole }] };

  const order: PdfOrder = { pdfFile: 'flyer.pdf', limits: LIMITS };
  await writeFile(join(context.scratch, order.pdfFile), bytes);
  const result = await offload<typeof readWithinLimits>('pdf', order, context, { alone: true });
  if ('refusal' in result) throw refuse(result.refusal);

  const pictured = await Promise.all(
    result.pictured.map(async ({ page, pngFile }) => ({
      page,
      file: pngFile
        ? await context.storeFile(pngFile, 'image/png', { path: join(context.scratch, pngFile) })
        : whole,
    })),
  );
  return { ...result, pictured };
}
