import type { FlyerPassage } from '@backline/contracts';

export interface PdfOrder {
  pdfFile: string;
  limits: { pages: number; characters: number; seconds: number; megabytes: number };
}

/** A refusal is a phrase that follows the file's name. */
export type PdfResult =
  | { refusal: string }
  | { pages: number; passages: FlyerPassage[]; pictured: Array<{ page: number; pngFile?: string }> };
