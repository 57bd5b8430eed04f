import { readFile, writeFile } from 'node:fs/promises';
import type { FlyerPassage } from '@backline/contracts';
import { A4_LONG_SIDE, layOut } from '../layout/layout.ts';
import type { Run } from '../layout/lines.ts';
import { type Order, type Refusal, type Results, tooMuchText } from '../order.ts';
import { drawingOf } from './drawing.ts';
import type { Document, Page } from './page.ts';
import { pictureOf } from './picture.ts';
import { markStruck, toRuns } from './runs.ts';

/** With fewer words than this, a page's message may be in its artwork. */
const FEW_WORDS = 12;
/** Sorting compares each piece with the others, so their number is limited as well as their length. */
const MOST = { runs: 10_000, passages: 1000 };

export async function readPdf(order: Order): Promise<Results['pdf'] | Refusal> {
  const { getDocumentProxy } = await import('unpdf');
  const bytes = await readFile(order.file);
  // A document's own scripts run only in a viewer's sandbox, which is not loaded. This stops PDF.js
  // from compiling its fonts and functions to JavaScript too.
  const open = (maxImageSize: number): Promise<Document> =>
    getDocumentProxy(new Uint8Array(bytes), { isEvalSupported: false, verbosity: 0, maxImageSize });
  try {
    // Images take long to decode, so a page with enough text is read from a copy that skips them.
    return await readPages(await open(1), await open(-1), order);
  } catch (error) {
    return error instanceof Error && error.name === 'PasswordException'
      ? { refusal: 'is encrypted. Save a copy that opens without a password.' }
      : { refusal: 'is damaged, or not really a PDF. Export it again.' };
  }
}

async function readPages(
  document: Document,
  illustrated: Document,
  { limits }: Order,
): Promise<Results['pdf'] | Refusal> {
  const pages = document.numPages;
  const sendLess = 'Send only the pages that the ad is about.';
  if (pages > limits.pages)
    return { refusal: `has ${pages} pages, and the limit is ${limits.pages}. ${sendLess}` };

  const passages: FlyerPassage[] = [];
  const pictured: Array<{ page: number; pngFile?: string }> = [];
  let characters = 0;
  for (let number = 1; number <= pages; number++) {
    const page = await document.getPage(number);
    const { runs, height } = await textOf(page);
    characters += runs.reduce((sum, { text }) => sum + text.length, 0);
    if (characters > limits.characters || runs.length > MOST.runs) return tooMuchText(limits);

    const laidOut = layOut(runs, number, height).filter(({ text }) => !/^scanned (?:with|by) /i.test(text));
    const all = laidOut.map(({ text }) => text).join(' ');
    const legible = isGarbled(all) ? [] : laidOut;
    passages.push(...legible);
    if (passages.length > MOST.passages)
      return { refusal: `holds too much text: the limit is ${MOST.passages} paragraphs. ${sendLess}` };
    if (legible.length > 0 && all.split(' ').length >= FEW_WORDS) continue;

    const picture = isGarbled(all)
      ? 'drawn'
      : await pictureOf(await illustrated.getPage(number), legible.length > 0);
    const pngFile = `page-${number}.png`;
    if (picture instanceof Uint8Array) await writeFile(pngFile, picture);
    if (picture) pictured.push({ page: number, pngFile: picture === 'drawn' ? undefined : pngFile });
  }
  return passages.length + pictured.length > 0
    ? { pages, passages, pictured }
    : { refusal: 'is empty: it has no text and no pictures. Check that it is the right file.' };
}

async function textOf(page: Page): Promise<{ runs: Run[]; height: number }> {
  const { width, height } = page.getViewport({ scale: 1 });
  const viewport = page.getViewport({ scale: A4_LONG_SIDE / Math.max(width, height) });
  const { items } = await page.getTextContent();
  const runs = toRuns(
    items.filter((item) => 'str' in item),
    viewport,
  );
  const { strokes } = await drawingOf(page, viewport.transform);
  return { runs: runs.map((run) => markStruck(run, strokes)), height: viewport.height };
}

/** A font with no map to Unicode yields control and private characters in place of its letters. */
function isGarbled(text: string): boolean {
  return (text.match(/[\p{Co}\ufffd]/gu)?.length ?? 0) > text.length / 4;
}
