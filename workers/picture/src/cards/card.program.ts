import { writeFile } from 'node:fs/promises';
import { drawCard } from './draw-card.ts';
import type { CardBrief } from './stage.ts';

/** @returns warnings. */
export default async function saveCard({
  pngFile,
  ...brief
}: CardBrief & { pngFile: string }): Promise<string[]> {
  const { png, warnings } = drawCard(brief);
  await writeFile(pngFile, png);
  return warnings;
}
