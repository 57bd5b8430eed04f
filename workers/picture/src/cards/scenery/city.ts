import { atNearness, type Stage } from '../stage.ts';
import { circle, glow, rect, times } from '../svg.ts';
import { water } from './water.ts';

function blocks(stage: Stage, base: number, tallest: number, nearness: number): string {
  const { width, height, focus, light, accent, warm, between, chance } = stage;
  const colour = atNearness(stage, nearness);
  const pane = (4 + nearness * 7) * Math.max(0.8, stage.scale);
  const drawn: string[] = [];
  for (let x = -between(0, 30); x < width; ) {
    const columns = Math.round(between(4, 8));
    const span = (columns + 1) * pane;
    const tall =
      tallest *
      between(0.35, 1) *
      (0.6 + 0.55 * Math.min(1, Math.abs(x - focus) / 300) * (x > focus ? 1.4 : 0.7));
    const [left, top, lamp, lit] = [x, base - tall, chance(0.65) ? light : accent, between(0.12, 0.5)];
    drawn.push(rect(x, top, span, height - top, colour));
    if (chance(0.4)) drawn.push(rect(x + span * 0.25, top - pane * 1.4, span / 2, pane * 1.5, colour));
    if (chance(0.2))
      drawn.push(rect(x + span / 2 - 1, top - 34, 2, 35, colour), circle(x + span / 2, top - 34, 2.2, warm));
    if (nearness > 0.5 && chance(0.2))
      drawn.push(glow(x + span / 2, top, span, 18, accent, 0.4), rect(x, top, span, 2.5, accent));
    drawn.push(
      times(columns * Math.floor(tall / pane / 1.5), (index) => {
        const at = [
          left + pane * (0.75 + (index % columns)),
          top + pane * (1 + 1.5 * Math.floor(index / columns)),
        ] as const;
        return chance(lit)
          ? rect(...at, pane * 0.5, pane * 0.7, lamp, { opacity: between(0.3, 0.6) + nearness * 0.4 })
          : '';
      }),
    );
    x += span + between(0, 8);
  }
  return drawn.join('');
}

export function skyline(stage: Stage): string {
  const { horizon, scale } = stage;
  return blocks(stage, horizon, 150 * scale, 0.14) + blocks(stage, horizon, 105 * scale, 0.55);
}

export function city(stage: Stage): string {
  const { width, height, horizon, depth, scale, warm } = stage;
  if (stage.chance(0.4)) return skyline(stage) + blocks(stage, horizon, 70 * scale, 0.8) + water(stage, true);
  return [
    blocks(stage, horizon, 170 * scale, 0.1),
    blocks(stage, horizon + depth * 0.35, 190 * scale, 0.42),
    glow(width / 2, horizon + depth * 0.5, width, depth * 0.5, warm, 0.35),
    blocks(stage, horizon + depth * 0.72, 190 * scale, 0.7),
    glow(width / 2, height, width, depth * 0.5, warm, 0.35),
    blocks(stage, height, 150 * scale, 0.95),
  ].join('');
}
