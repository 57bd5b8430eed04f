import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import type { PdfOrder, PdfResult } from './order.ts';
import { readPdf } from './read-pdf.ts';

const WATCH_EVERY_MS = 20;
const SIMPLIFY = 'Export a simpler PDF, or send an image of the flyer.';

/**
 * A small file can unpack to gigabytes, in one synchronous call and outside the JavaScript heap. So a
 * second thread parses, while this one watches the clock and the memory of the whole process. It must
 * run `alone`, since only the end of the process stops the parser.
 */
export default function readWithinLimits(order: PdfOrder): Promise<PdfResult> {
  const { seconds, megabytes } = order.limits;
  const tooBig = { refusal: `needs over ${megabytes} MB of memory to read. ${SIMPLIFY}` };
  return new Promise((resolve, reject) => {
    setTimeout(
      () => resolve({ refusal: `takes over ${seconds} s to read. ${SIMPLIFY}` }),
      seconds * 1000,
    ).unref();
    setInterval(() => process.memoryUsage.rss() > megabytes * 1e6 && resolve(tooBig), WATCH_EVERY_MS).unref();
    new Worker(new URL(import.meta.url), { workerData: order })
      .once('message', resolve)
      .once('error', (error: NodeJS.ErrnoException) =>
        error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? resolve(tooBig) : reject(error),
      )
      .once('exit', () => resolve({ refusal: `cannot be read to its end. ${SIMPLIFY}` }));
  });
}

if (!isMainThread) {
  // PDF.js leaves promises of its own unhandled when a file is damaged, beside the one that reports it.
  process.on('unhandledRejection', () => {});
  parentPort?.postMessage(await readPdf(workerData));
}
