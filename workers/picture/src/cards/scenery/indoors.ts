import { mix } from '../colours.ts';
import type { Stage } from '../stage.ts';
import { beam, circle, element, glow, line, placed, polygon, rect, shaded, times } from '../svg.ts';
import { skyline } from './city.ts';
import { sky } from './sky.ts';

export function concert(stage: Stage): string {
  const { width, height, horizon, depth, focus, deep, mid, warm, accent, light, ink, between, chance } =
    stage;
  const count = Math.round(between(4, 7));
  const spots = times(count, (index) => {
    const [x, colour] = [((index + 0.5) * width) / count, index % 2 ? accent : warm];
    const aim = (Math.atan2(horizon, focus - x) * 180) / Math.PI + between(-16, 16);
    return (
      beam([x, 20], aim, height * 1.2, between(90, 170), colour, 0.42) +
      glow(x, 20, 50, 50, colour, 0.9) +
      circle(x, 20, 9, light)
    );
  });
  const crowd = (y: number, size: number, colour: string): string =>
    times(width / (50 * size) + 1, (index) => {
      const arm = chance(0.35)
        ? line(
            [
              [20, 40],
              [34, 0],
              [between(22, 46), -40],
            ],
            colour,
            9,
          )
        : '';
      return placed(
        (index * 50 + between(-10, 10)) * size,
        y + between(-12, 12),
        size,
        circle(0, 0, 15, colour) + rect(-28, 16, 56, 160, colour, { rx: 20 }) + arm,
      );
    });
  return [
    shaded(
      [
        [0, deep],
        [1, mid],
      ],
      (fill) => rect(0, 0, width, height, fill),
    ),
    glow(focus, horizon, width * 0.7, height * 0.4, warm, 0.75),
    spots,
    rect(0, horizon + depth * 0.2, width, depth, mix(deep, warm, 0.25)),
    glow(focus, horizon + depth * 0.3, 320, 40, light, 0.75),
    crowd(height - 72, 0.8, deep),
    crowd(height - 36, 1.15, ink),
  ].join('');
}

export function room(stage: Stage): string {
  const { width, height, focus, deep, mid, haze, light, ink, warm, hasTextAside, between } = stage;
  const floor = height * 0.86;
  const span = between(330, 400);
  const [left, top] = [Math.min(focus - span / 2, width - span - 50), height * (hasTextAside ? 0.15 : 0.55)];
  const [right, tall] = [left + span, floor - 46 - top];
  const outside = {
    ...stage,
    width: 640,
    height: 720,
    horizon: 700,
    depth: 20,
    focus: 340,
    scale: 1.6,
    hasTextAside: true,
  };
  const view = element(
    'svg',
    {
      x: left,
      y: top,
      width: span,
      height: tall,
      viewBox: '0 0 640 720',
      preserveAspectRatio: `xMid${hasTextAside ? 'YMid' : 'YMax'} slice`,
    },
    sky(outside) + skyline(outside),
  );
  const lamp =
    glow(0, -150, 210, 210, mix(light, warm, 0.4), 0.5) +
    rect(-3, -130, 6, 130, ink) +
    rect(-24, -6, 48, 8, ink) +
    polygon(
      [
        [-22, -178],
        [22, -178],
        [38, -128],
        [-38, -128],
      ],
      light,
    );
  const sofa =
    rect(-120, -92, 240, 70, mix(ink, mid, 0.35), { rx: 18 }) +
    rect(-140, -56, 280, 50, ink, { rx: 14 }) +
    rect(-98, -88, 48, 36, warm, { rx: 9 }) +
    rect(-116, -8, 10, 14, ink) +
    rect(106, -8, 10, 14, ink);
  return [
    shaded(
      [
        [0, deep],
        [1, mid],
      ],
      (fill) => rect(0, 0, width, height, fill),
    ),
    glow(left + span / 2, top + tall / 2, span * 1.4, tall * 1.3, haze, 0.4),
    view,
    rect(left, top, span, tall, 'none', { stroke: ink, 'stroke-width': 12 }),
    rect(left + span / 2 - 3, top, 6, tall, ink) +
      rect(left, top + tall * 0.4, span, 6, ink) +
      rect(left - 20, top + tall, span + 40, 12, ink),
    rect(0, floor, width, height - floor, mix(deep, ink, 0.4)),
    polygon(
      [
        [left, floor],
        [right, floor],
        [right - 40, height],
        [left - 240, height],
      ],
      haze,
      0.25,
    ),
    placed(width * between(0.08, 0.14), floor + 14, 1, lamp),
    width > height ? placed(width * 0.3, floor + 20, 1.1, sofa) : '',
  ].join('');
}
