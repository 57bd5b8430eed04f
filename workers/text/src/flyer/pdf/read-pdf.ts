import { readFile, writeFile } from 'node:fs/promises';
import type { FlyerPassage } from '@backline/contracts';
import type { getDocumentProxy } from 'unpdf';
import { layOut } from './layout.ts';
import { type Run, toRuns } from './lines.ts';
import type { PdfOrder, PdfResult } from './order.ts';
import { pictureOf } from './picture.ts';

type Document = Awaited<ReturnType<typeof getDocumentProxy>>;
export type Page = Awaited<ReturnType<Document['getPage']>>;

/** With fewer words than this, a page's message may be in its artwork. */
const FEW_WORDS = 12;
const A4_LONG_SIDE = 842;
/** Sorting compares each piece with the others, so their number is limited as well as their length. */
const MOST = { runs: 10_000, passages: 1000 };

export async function readPdf(order: PdfOrder): Promise<PdfResult> {
  const { getDocumentProxy } = await import('unpdf');
  const bytes = new Uint8Array(await readFile(order.pdfFile));
  try {
    // A document's own scripts run only in a viewer's sandbox, which is not loaded. This stops PDF.js
    // from compiling its fonts and functions to JavaScript too.
    return await readPages(await getDocumentProxy(bytes, { isEvalSupported: false, verbosity: 0 }), order);
  } catch (error) {
    return error instanceof Error && error.name === 'PasswordException'
      ? { refusal: 'is encrypted. Save a copy that opens without a password.' }
      : { refusal: 'is damaged, or not really a PDF. Export it again.' };
  }
}

async function readPages(document: Document, { limits }: PdfOrder): Promise<PdfResult> {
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
    if (characters > limits.characters || runs.length > MOST.runs) {
      return { refusal: `holds too much text: the limit is ${limits.characters} characters. ${sendLess}` };
    }

    const laidOut = layOut(runs).filter(({ text }) => !/^scanned (?:with|by) /i.test(text));
    const all = laidOut.map(({ text }) => text).join(' ');
    const legible = isGarbled(all) ? [] : laidOut;
    passages.push(
      ...legible.map(({ size, top, ...passage }) => ({
        ...passage,
        page: number,
        size: Math.round(size * 10) / 10,
        top: Math.round((100 * top) / height) / 100,
      })),
    );
    if (passages.length > MOST.passages)
      return { refusal: `holds too much text: the limit is ${MOST.passages} paragraphs. ${sendLess}` };
    if (legible.length > 0 && all.split(' ').length >= FEW_WORDS) continue;

    const picture = isGarbled(all) ? 'drawn' : await pictureOf(page, legible.length > 0);
    const pngFile = `page-${number}.png`;
    if (picture instanceof Uint8Array) await writeFile(pngFile, picture);
    if (picture) pictured.push({ page: number, pngFile: picture === 'drawn' ? undefined : pngFile });
  }
  return passages.length + pictured.length > 0
    ? { pages, passages, pictured }
    : { refusal: 'is empty: it has no text and no pictures. Check that it is the right file.' };
}

/** Measured as if the page were A4, since a poster's small print is larger than a postcard's headline. */
async function textOf(page: Page): Promise<{ runs: Run[]; height: number }> {
  const { width, height } = page.getViewport({ scale: 1 });
  const viewport = page.getViewport({ scale: A4_LONG_SIDE / Math.max(width, height) });
  const { items } = await page.getTextContent();
  return {
    runs: toRuns(
      items.filter((item) => 'str' in item),
      viewport,
    ),
    height: viewport.height,
  };
}

/** A font with no map to Unicode yields control and private characters in place of its letters. */
function isGarbled(text: string): boolean {
  return (text.match(/[\p{Co}\ufffd]/gu)?.length ?? 0) > text.length / 4;
}
