import type { Card } from '@backline/contracts';
import { mix } from './colours.ts';
import { type Fitted, fitText } from './fit-text.ts';
import { type Face, type Fonts, textElement } from './fonts.ts';
import type { Stage } from './stage.ts';
import { element, glow, rect } from './svg.ts';

export interface Words {
  /** Absent for a caption. */
  kind: Card['kind'] | undefined;
  text: string;
  label: string;
}

interface Block extends Fitted {
  face: Face;
  leading: number;
  height: number;
}

/** Shares of the frame. The movement crops under 4% from an edge, and captions take the bottom fifth. */
const MARGIN = 0.09;
const TOP = 0.11;
const BOTTOM = 0.53;
/** Long text may run on over the scenery. */
const LOWEST = 0.74;
const LONG_TEXT = 110;
const LEADING = 1.12;
const LARGEST = { title: 150, lyric: 96, character: 84, setting: 84, caption: 28 };
const LABEL: Face = { weight: 500, tracking: 0.2 };
/** Letter spacing would tear joined scripts apart. */
const SPACEABLE = /^[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Common}]*$/u;

export function drawLettering(stage: Stage, { kind, text, label }: Words, fonts: Fonts): string {
  if (!text && !label) return '';
  const { width, height, hasTextAside, isMirrored, ink, accent, light } = stage;
  const isTitle = kind === 'title';
  const isLong = text.length > LONG_TEXT && kind !== undefined;
  const measure = width * (hasTextAside && !isLong ? 0.54 : 1 - 2 * MARGIN);
  const skyline = Math.min(BOTTOM + (hasTextAside ? 0.05 : 0), stage.horizon / height - 0.1);
  const room = height * ((isLong ? LOWEST : skyline) - TOP);
  const set = (words: string, wanted: Face, largest: number, tall: number): Block => {
    const face = SPACEABLE.test(words) ? wanted : { ...wanted, tracking: 0 };
    const leading = face.weight === 800 ? LEADING : 1.35;
    const fitted = fitText(words, { width: measure, height: tall, largest, leading }, (part) =>
      fonts.widthOf(part, face),
    );
    return { ...fitted, face, leading, height: fitted.lines.length * fitted.size * leading };
  };
  const small = set(label.toUpperCase(), LABEL, isTitle ? 28 : 24, 72);
  const gap = isTitle && text ? 36 : label ? 14 : 0;
  const face: Face = kind ? { weight: 800, tracking: -0.02 } : { weight: 500, tracking: 0 };
  const large = set(text, face, LARGEST[kind ?? 'caption'], room - small.height - gap);

  const tall = large.height + gap + small.height;
  const top = height * TOP + (kind ? (room - tall) / 2 : 0);
  const side = hasTextAside ? (isMirrored ? 1 : -1) : 0;
  const x = width * (0.5 + side * (0.5 - MARGIN));
  const draw = ({ lines, face, size, leading }: Block, from: number): string =>
    lines
      .map((row, index) => textElement(row, face, size, x, from + size * (leading * (index + 0.5) + 0.36)))
      .join('');
  const heading = draw(large, top + small.height + gap);
  const tag = draw(small, top);
  const wide = Math.max(large.width, small.width);
  const tint = mix(mix(accent, light, 0.4), '#ffffff', 0.35);
  const shadow = element(
    'g',
    {
      fill: ink,
      stroke: ink,
      'stroke-width': 5,
      opacity: 0.5,
      filter: 'url(#soft)',
      transform: 'translate(0 3)',
    },
    heading + tag,
  );
  return [
    element(
      'filter',
      { id: 'soft', x: '-15%', y: '-50%', width: '130%', height: '200%' },
      element('feGaussianBlur', { stdDeviation: 8 }),
    ),
    glow(
      x - (side * wide) / 2,
      top + tall / 2,
      wide * 0.95 + 90,
      tall * 0.95 + 70,
      ink,
      isLong || stage.sky === 'day' ? 0.55 : 0.35,
    ),
    isTitle && text ? rect(x - 56, top + small.height + gap / 2 - 2, 112, 5, accent, { rx: 2.5 }) : '',
    element(
      'g',
      { 'text-anchor': ['start', 'middle', 'end'][side + 1] ?? 'middle' },
      shadow + element('g', { fill: '#ffffff' }, heading) + element('g', { fill: tint }, tag),
    ),
  ].join('');
}
