import { mix } from '../colours.ts';
import { atNearness, type Stage } from '../stage.ts';
import { beam, element, glow, placed, rect, shaded, times } from '../svg.ts';
import { birds } from './land.ts';

export function water(stage: Stage, hasShoreLights = false): string {
  const { width, horizon, depth, focus, haze, mid, deep, light, accent, between } = stage;
  const glints = (x: number, count: number, spread: number, colour: string, reach: number): string =>
    times(count, () => {
      const near = between(0, 1) ** 1.5 * reach;
      const length = between(10, 60) * (0.5 + near);
      const left = x + between(-1, 1) * spread * (0.45 + near) - length / 2;
      return rect(left, horizon + 2 + near * depth, length, 1 + near * 2.5, colour, {
        rx: 2,
        opacity: between(0.15, 0.7),
      });
    });
  return [
    shaded(
      [
        [0, mix(haze, mid, 0.4)],
        [0.45, mid],
        [1, deep],
      ],
      (fill) => rect(0, horizon, width, depth, fill),
    ),
    glints(width / 2, 130, width, haze, 1),
    glints(focus, 90, 75, light, 1),
    hasShoreLights
      ? times(14, (index) => glints(between(0, width), 14, 8, index % 2 ? accent : light, 0.55))
      : '',
  ].join('');
}

function boat({ focus, horizon, depth, scale, ink, between }: Stage): string {
  const d = 'M-36 0H40L28 12H-26ZM0-3V-84Q30-40 34-3ZM-4-3V-68L-32-3Z';
  return placed(
    focus - between(90, 300),
    horizon + depth * between(0.15, 0.4),
    scale * 0.8,
    element('path', { d, fill: ink }),
  );
}

export function lake(stage: Stage): string {
  return water(stage) + boat(stage);
}

export function sea(stage: Stage): string {
  const { width, horizon, depth, scale, light, warm, ink, haze, between } = stage;
  const lighthouse = [
    beam([0, -196], between(172, 184), 620, 60, light, 0.45),
    beam([0, -196], 0, 300, 34, light, 0.4),
    element('path', { d: 'M-26 0L-15-180H15L26 0Z', fill: mix(light, haze, 0.45) }),
    element('path', { d: 'M-24-32L-22-66H22L24-32ZM-20-102L-18-136H18L20-102Z', fill: mix(warm, ink, 0.45) }),
    element('path', { d: 'M6 0L4-180H15L26 0Z', fill: ink, opacity: 0.35 }),
    rect(-11, -208, 22, 26, light),
    element('path', { d: 'M-22-184H22V-177H-22ZM-17-207L0-226L17-207ZM26 0V-24L48-40L70-24V0Z', fill: ink }),
    glow(0, -196, 70, 70, light, 0.8),
    element('path', {
      d: 'M-190 74L-140 52L-112 50L-78 14L-44-2H90L150 12L420 30V84Z',
      fill: atNearness(stage, 0.92),
    }),
  ];
  return (
    lake(stage) +
    birds(stage) +
    placed(width * between(0.85, 0.9), horizon + depth * 0.1, scale, lighthouse.join(''))
  );
}
