import { writeFile } from 'node:fs/promises';
import { runProgram } from '@backline/media/program';
import { type CardBrief, drawCard } from './draw-card.ts';

export interface CardOrder extends CardBrief {
  pngFile: string;
  warningsFile: string;
}

await runProgram(async ({ pngFile, warningsFile, ...brief }: CardOrder) => {
  const { png, warnings } = drawCard(brief);
  await writeFile(pngFile, png);
  await writeFile(warningsFile, JSON.stringify(warnings));
});
