import { mix } from '../colours.ts';
import type { Stage } from '../stage.ts';
import { element, glow, line, type Point, placed, polygon, rect, shaded, times } from '../svg.ts';

/** A point on the ground: `side` pixels from the middle at the bottom edge, and `near` from 0 to 1. */
export function onGround({ focus, width, horizon, depth }: Stage, side: number, near: number): Point {
  return [focus + ((width / 2 - focus) * 0.5 + side) * near, horizon + depth * near];
}

export function strip(stage: Stage, from: number, to: number, far = 0, near = 1): Point[] {
  return [
    onGround(stage, from, far),
    onGround(stage, to, far),
    onGround(stage, to, near),
    onGround(stage, from, near),
  ];
}

export function ground(stage: Stage): string {
  return stage.isRetro ? grid(stage) : plain(stage) + farLights(stage);
}

function farLights({ width, horizon, depth, light, accent, haze, between }: Stage): string {
  return times(70, (index) => {
    const near = between(0.1, 1) ** 2;
    const [x, y] = [between(0, width), horizon + depth * near];
    if (near > 0.25) return glow(x, y, 260 * near, 5 * near, haze, 0.35);
    return glow(x, y, 5, 4, index % 3 ? light : accent, 0.9);
  });
}

function plain({ width, horizon, depth, mid, deep, ink, haze, focus }: Stage): string {
  return (
    shaded(
      [
        [0, mix(mid, deep, 0.4)],
        [1, mix(deep, ink, 0.5)],
      ],
      (fill) => rect(0, horizon, width, depth, fill),
    ) + glow(focus, horizon, width * 0.7, 36, haze, 0.55)
  );
}

export function lamps(stage: Stage, side: number): string {
  const { ink, light } = stage;
  const reach = side > 0 ? -46 : 46;
  const lamp =
    line(
      [
        [0, 0],
        [0, -270],
        [reach, -282],
      ],
      ink,
      7,
    ) +
    glow(reach, -276, 62, 62, light, 0.6) +
    rect(reach - 14, -280, 28, 7, light, { rx: 3 }) +
    glow(reach * 2, 0, 150, 24, light, 0.22);
  return times(7, (index) => {
    const near = 0.8 / (7 - index) ** 1.1;
    return placed(...onGround(stage, side, near), near * 1.1, lamp);
  });
}

export function grid(stage: Stage): string {
  const { width, horizon, warm, accent, light, scale } = stage;
  const neon = (points: Point[]): string =>
    line(points, warm, 7, 0.18) + line(points, mix(warm, light, 0.2), 1.6, 0.9);
  return [
    plain(stage),
    times(49, (index) =>
      neon([
        onGround(stage, (index - 24) * 190 * scale, 0.04),
        onGround(stage, (index - 24) * 190 * scale, 1),
      ]),
    ),
    times(10, (index) => {
      const [, y] = onGround(stage, 0, 0.04 + (index / 9.4) ** 2.2);
      return neon([
        [0, y],
        [width, y],
      ]);
    }),
    glow(width / 2, horizon, width, 30, accent, 0.6),
    rect(0, horizon - 1, width, 2, light),
  ].join('');
}

export function road(stage: Stage): string {
  const { haze, deep, light, accent, warm, ink, scale, between } = stage;
  const half = 430 * scale;
  const car = [
    glow(0, 6, 150, 26, warm, 0.55),
    element('path', { d: 'M-84 0V-44L-66-54L-48-84H48L66-54L84-44V0H56V-10H-56V0Z', fill: ink }),
    element('path', { d: 'M-55-56L-42-77H42L55-56Z', fill: haze, opacity: 0.7 }),
    times(
      2,
      (side) =>
        glow(side * 108 - 54, -36, 52, 24, '#ff3350', 0.7) +
        rect(side * 108 - 74, -40, 40, 8, '#ff8d96', { rx: 3 }),
    ),
  ];
  const near = between(0.4, 0.68);
  return [
    ground(stage),
    shaded(
      [
        [0, haze],
        [0.6, mix(deep, haze, 0.18)],
        [1, deep],
      ],
      (fill) => polygon(strip(stage, -half, half), fill),
    ),
    polygon(strip(stage, -half - 12, -half), accent),
    polygon(strip(stage, half, half + 12), accent),
    times(8, (index) =>
      polygon(strip(stage, -8, 8, ((index + 0.5) / 8) ** 2.4, ((index + 1) / 8) ** 2.4), light, 0.85),
    ),
    lamps(stage, half + 90),
    placed(...onGround(stage, half * 0.48, near), near * 1.5 * scale, car.join('')),
  ].join('');
}
