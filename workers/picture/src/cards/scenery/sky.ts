import { mix } from '../colours.ts';
import type { Scene } from '../read-scene.ts';
import type { Stage } from '../stage.ts';
import { circle, element, glow, line, placed, rect, type Stop, shaded, times } from '../svg.ts';

const DAYLIGHT = '#2f86d6';

export function sky(stage: Stage): string {
  const { width, height, horizon, deep, mid, warm, haze, focus } = stage;
  const stops: Stop[] =
    stage.sky === 'day'
      ? [
          [0, mix(mid, DAYLIGHT, 0.5)],
          [0.55, mix(mix(mid, warm, 0.5), DAYLIGHT, 0.45)],
          [1, haze],
        ]
      : [
          [0, deep],
          [stage.sky === 'night' ? 0.62 : 0.45, mid],
          [1, haze],
        ];
  return [
    rect(0, 0, width, height, haze),
    shaded(stops, (fill) => rect(0, 0, width, horizon, fill)),
    glow(focus, horizon, width * 0.6, horizon * 0.45, stage.sky === 'night' ? warm : stage.light, 0.4),
    stars(stage, { night: 170, sunset: 40, day: 0 }[stage.sky], horizon * 0.8),
    stage.sky === 'night' ? moon(stage) : sun(stage),
    clouds(stage),
  ].join('');
}

export function stars({ width, light, between }: Stage, count: number, lowest: number): string {
  return times(count, (index) => {
    const [x, y] = [between(0, width), lowest * between(0, 1) ** 1.4];
    const halo = index % 24 === 0 ? glow(x, y, 10, 10, light, 0.5) : '';
    return halo + circle(x, y, between(0.6, 1.6), '#ffffff', between(0.25, 0.9));
  });
}

function moon({ width, height, horizon, focus, hasTextAside, scale, light, between, chance }: Stage): string {
  // Centred type leaves it only the sky near the horizon.
  const radius = between(42, hasTextAside ? 88 : 60) * Math.min(scale, 1.2);
  const x = hasTextAside ? focus + width * 0.06 : focus;
  const y = hasTextAside ? height * between(0.2, 0.36) : Math.max(height * 0.56, horizon - 130);
  const crater = mix(light, '#555577', 0.16);
  const face = chance(0.35)
    ? element('path', { d: 'M.2-.98A1 1 0 1 0 .92.4A.86.86 0 0 1 .2-.98', fill: light })
    : circle(0, 0, 1, light) +
      circle(-0.35, -0.25, 0.22, crater) +
      circle(0.3, 0.35, 0.28, crater) +
      circle(0.35, -0.45, 0.12, crater) +
      circle(-0.4, 0.45, 0.1, crater);
  return glow(x, y, radius * 4, radius * 4, light, 0.26) + placed(x, y, radius, face);
}

function sun(stage: Stage): string {
  const { horizon, height, focus, hasTextAside, isRetro, light, warm, between } = stage;
  const isHigh = stage.sky === 'day' && hasTextAside;
  const radius = (isHigh ? 55 : between(110, hasTextAside ? 175 : 140)) * Math.min(stage.scale, 1.1);
  const y = isHigh
    ? height * between(0.2, 0.35)
    : hasTextAside
      ? horizon - radius * between(0.6, 1)
      : Math.max(horizon - radius * 0.7, height * 0.5 + radius);
  const slats = times(7, (index) => rect(-1, -0.4 + index * 0.2, 2, 0.18 - index * 0.018, '#fff'));
  const disc = shaded(
    [
      [0, light],
      [0.45, light],
      [1, isHigh ? light : mix(warm, light, 0.1)],
    ],
    (fill) => element('circle', { r: 1, fill, ...(isRetro ? { 'clip-path': 'url(#slats)' } : {}) }),
  );
  const cut = element('clipPath', { id: 'slats' }, rect(-1, -1, 2, 0.585, '#fff') + slats);
  return (
    glow(focus, y, radius * 2.8, radius * 2.8, mix(warm, light, 0.4), 0.5) +
    placed(focus, y, radius, cut + disc)
  );
}

function clouds({ width, horizon, haze, light, between }: Stage): string {
  return times(between(3, 7), () => {
    const [x, y, length] = [between(0, width), horizon * between(0.35, 0.85), between(160, 380)];
    const colour = mix(haze, light, 0.3);
    return glow(x, y, length, 15, colour, 0.3) + glow(x + length / 3, y + 16, length * 0.7, 8, colour, 0.3);
  });
}

export function weather(
  { width, height, horizon, light, haze, between }: Stage,
  kind: Scene['weather'],
): string {
  if (kind === 'rain')
    return times(260, () => {
      const [x, y, length] = [between(0, width + 20), between(-40, height), between(20, 64)];
      return line(
        [
          [x, y],
          [x - length * 0.22, y + length],
        ],
        light,
        between(0.7, 1.6),
        between(0.1, 0.38),
      );
    });
  if (kind === 'snow')
    return (
      glow(width / 2, height, width, (height - horizon) * 1.5, '#ffffff', 0.55) +
      times(260, () =>
        circle(
          between(0, width),
          between(0, height),
          1 + 4 * between(0, 1) ** 4,
          '#ffffff',
          between(0.3, 0.85),
        ),
      )
    );
  const mist = mix(haze, light, 0.5);
  return kind === 'fog'
    ? times(6, () => glow(between(0, width), horizon + between(-50, 130), 600, 70, mist, 0.35))
    : '';
}
