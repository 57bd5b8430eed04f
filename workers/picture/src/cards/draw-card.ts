import { Resvg } from '@resvg/resvg-js';
import { coloursOf } from './colours.ts';
import { drawScene } from './draw-scene.ts';
import { fontsFor } from './fonts.ts';
import { drawLettering } from './lettering.ts';
import { readScene } from './read-scene.ts';
import { type CardBrief, setStage } from './stage.ts';
import { element } from './svg.ts';

const CAPTION_CHARACTERS = 160;

export function drawCard(brief: CardBrief): { png: Buffer; warnings: string[] } {
  const { prompt, card, width, height } = brief;
  const scene = readScene(prompt, card);
  const stage = setStage(brief, scene, coloursOf(card?.palette, prompt, scene));
  const text = (card?.text ?? captionOf(prompt)).normalize();
  const label = (card?.label ?? '').normalize();
  const fonts = fontsFor(text + label + label.toUpperCase());
  const words = { kind: card?.kind, text: fonts.printable(text), label: fonts.printable(label) };
  const svg = element(
    'svg',
    { xmlns: 'http://www.w3.org/2000/svg', width, height },
    drawScene(stage, scene) + drawLettering(stage, words, fonts),
  );
  return { png: new Resvg(svg, fonts.options).render().asPng(), warnings: fonts.warnings };
}

function captionOf(prompt: string): string {
  const characters = [...prompt.replace(/\s+/g, ' ').trim()];
  if (characters.length <= CAPTION_CHARACTERS) return characters.join('');
  return `${characters
    .slice(0, CAPTION_CHARACTERS)
    .join('')
    .replace(/[,;:.]? \S{0,20}$/, '')}…`;
}
