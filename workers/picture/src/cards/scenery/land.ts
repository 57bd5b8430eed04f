import { mix } from '../colours.ts';
import { atNearness, type Stage } from '../stage.ts';
import { circle, element, glow, line, type Point, placed, polygon, rect, shaded, times } from '../svg.ts';

type Contour = (x: number) => number;

export function rolling({ between }: Stage, base: number, rise: number, length = 200): Contour {
  const [phase, second] = [between(0, 7), between(0, 7)];
  return (x) =>
    base - rise * (0.7 * Math.sin(x / length + phase) + 0.3 * Math.sin((2.3 * x) / length + second));
}

export function trace({ width }: Stage, contour: Contour): Point[] {
  return Array.from({ length: width / 8 + 1 }, (_, index) => [index * 8, contour(index * 8)]);
}

/** Fills below a contour, with mist gathering at its foot and light along its edge. */
export function hill(stage: Stage, contour: Contour, colour: string): string {
  const edge = trace(stage, contour);
  const outline: Point[] = [...edge, [stage.width, stage.height], [0, stage.height]];
  return (
    shaded(
      [
        [0, colour],
        [0.7, mix(colour, stage.haze, 0.22)],
      ],
      (fill) => polygon(outline, fill),
    ) + line(edge, stage.haze, 1.5, 0.35)
  );
}

function jagged({ between, focus }: Stage, base: number, rise: number): Contour {
  const phases = [1, 2.3, 5.1, 11.7].map((pitch) => [pitch, between(0, 9)] as const);
  const ridge = (turns: number): number => Math.abs((turns % 2) - 1);
  return (x) => {
    const height = phases.reduce((sum, [pitch, phase]) => sum + ridge((x * pitch) / 190 + phase) / pitch, 0);
    // A pass, for the sun to show through.
    return base - rise * height * 0.65 * Math.min(1, 0.4 + Math.abs(x - focus) / 520);
  };
}

export function peaks(stage: Stage): string {
  return times(2, (row) =>
    hill(
      stage,
      jagged(stage, stage.horizon, (130 - row * 60) * stage.scale),
      atNearness(stage, 0.12 + row * 0.28),
    ),
  );
}

export function mountains(stage: Stage): string {
  const { horizon, depth, scale } = stage;
  return (
    times(5, (row) =>
      hill(
        stage,
        jagged(stage, horizon + depth * row * 0.26, (180 - row * 18) * scale),
        atNearness(stage, row * 0.24),
      ),
    ) + birds(stage)
  );
}

function pine(x: number, y: number, height: number, colour: string): string {
  const d = 'M0-100L9-78H5L15-56H9L21-33H13L27-9H3V8H-3V-9H-27L-13-33H-21L-9-56H-15L-5-78H-9Z';
  return placed(x, y, height / 100, element('path', { d, fill: colour }));
}

function wood(stage: Stage, base: number, height: number, nearness: number): string {
  const { width, focus, between } = stage;
  const [contour, colour] = [rolling(stage, base, 14), atNearness(stage, nearness)];
  const trees = times(width / (height * 0.24), (index) => {
    const x = (index + between(-0.4, 0.4)) * height * 0.25;
    return Math.abs(x - focus) < nearness ** 2 * 230
      ? ''
      : pine(x, contour(x) + 4, height * between(0.6, 1.15), colour);
  });
  return hill(stage, contour, colour) + trees;
}

export function treeline(stage: Stage): string {
  return times(2, (row) =>
    wood(stage, stage.horizon - 16 + row * 14, (55 + row * 25) * stage.scale, 0.15 + row * 0.35),
  );
}

export function forest(stage: Stage): string {
  const { width, height, horizon, depth, scale, light, ink, between } = stage;
  const fireflies = times(22, () => {
    const [x, y] = [between(0, width), between(horizon - 20, height)];
    return glow(x, y, 11, 11, light, 0.5) + circle(x, y, 1.5, light);
  });
  const rows = times(4, (row) =>
    wood(stage, horizon + depth * row * 0.31, (65 + row * 36) * scale, 0.08 + row * 0.28),
  );
  return rows + pine(width * 0.99, height, 470 * scale, ink) + fireflies;
}

export function fields(stage: Stage): string {
  const { width, height, horizon, depth, scale, focus, ink, accent, light, between } = stage;
  const [knoll, x] = [rolling(stage, horizon + depth * 0.3, 24), Math.min(width * 0.88, focus + 110)];
  const crown =
    times(26, () => circle(between(-52, 52), between(-125, -78), between(16, 29), atNearness(stage, 0.7))) +
    circle(0, -130, 32, atNearness(stage, 0.7));
  const stalks = times(width / 7, (index) => {
    const tip: Point = [index * 7 + between(-16, 22), height - between(30, 105) * scale];
    return (
      line([[index * 7, height], tip], ink, 2) +
      (index % 3 ? '' : circle(...tip, between(2, 4.5), index % 2 ? accent : light, 0.85))
    );
  });
  return [
    times(2, (row) => hill(stage, rolling(stage, horizon - 10 + row * 28, 24), atNearness(stage, row * 0.2))),
    placed(x, knoll(x) + 4, scale, rect(-6, -80, 12, 84, atNearness(stage, 0.7)) + crown),
    hill(stage, knoll, atNearness(stage, 0.48)),
    hill(stage, rolling(stage, horizon + depth * 0.65, 22, 300), atNearness(stage, 0.74)),
    stalks,
    birds(stage),
  ].join('');
}

export function desert(stage: Stage): string {
  const { width, horizon, depth, scale, warm, ink, between } = stage;
  const mesa = 'M-130 30L-85-30L-76-95H-20L-14-84H48L60-30L125 30Z';
  const cactus = element('path', {
    d: 'M0 20V-120M0-45H-18Q-30-45-30-58V-88M0-62H16Q28-62 28-75V-102',
    fill: 'none',
    stroke: ink,
    'stroke-width': 15,
    'stroke-linecap': 'round',
  });
  return [
    times(3, (index) =>
      placed(
        width * (index * 0.42 + between(0, 0.14)),
        horizon,
        scale * between(0.5, 1),
        element('path', { d: mesa, fill: atNearness(stage, 0.2) }),
      ),
    ),
    times(4, (row) =>
      hill(
        stage,
        rolling(stage, horizon + depth * row * 0.25, 12 + row * 9, 150 + row * 30),
        mix(warm, stage.deep, 0.25 + row * 0.22),
      ),
    ),
    placed(width * between(0.84, 0.92), horizon + depth * 0.85, scale * 1.5, cactus),
    placed(width * between(0.1, 0.35), horizon + depth * 0.5, scale * 0.6, cactus),
  ].join('');
}

export function birds({ focus, horizon, deep, sky, between }: Stage): string {
  const bird = element('path', {
    d: 'M-10-3Q-4-6 0 0Q4-6 10-3',
    fill: 'none',
    stroke: deep,
    'stroke-width': 1.8,
  });
  return sky === 'night'
    ? ''
    : times(6, () =>
        placed(focus + between(-130, 150), horizon - between(110, 200), between(0.6, 1.3), bird),
      );
}
