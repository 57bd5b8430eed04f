import { mix } from '../colours.ts';
import type { Stage } from '../stage.ts';
import { circle, element, glow, line, placed, rect, shaded, times } from '../svg.ts';
import { hill, rolling, trace } from './land.ts';
import { stars } from './sky.ts';

function wash({ width, height, deep, mid, warm, accent, focus, between }: Stage): string {
  return [
    shaded(
      [
        [0, deep],
        [1, mid],
      ],
      (fill) => rect(0, 0, width, height, fill),
    ),
    glow(focus, height * between(0.6, 0.95), 720, 520, warm, 0.65),
    glow(width * between(0, 0.25), height * between(0.8, 1.05), 560, 380, accent, 0.4),
  ].join('');
}

function orb({ light, warm, mid }: Stage): string {
  return (
    glow(0, 0, 210, 210, warm, 0.55) +
    shaded(
      [
        [0, light],
        [0.5, warm],
        [1, mid],
      ],
      (fill) => circle(0, 0, 100, fill),
    )
  );
}

function orbHeight({ height, hasTextAside, between }: Stage): number {
  return height * (hasTextAside ? between(0.4, 0.58) : 0.76);
}

function ribbons(stage: Stage): string {
  const { height, warm, accent, light } = stage;
  return times(2, (band) => {
    const [from, to] = [rolling(stage, height * 0.68, 80, 230), rolling(stage, height * 0.9, 90, 180)];
    return times(26, (index) => {
      const points = trace(stage, (x) => from(x) + ((to(x) - from(x)) * index) / 25);
      return line(points, mix(band ? accent : warm, light, index / 40), 1.6, 0.6);
    });
  });
}

function rings(stage: Stage): string {
  const { focus, light, accent, between } = stage;
  const arcs = times(13, (index) =>
    element('circle', {
      r: 122 + index * index * 2.4 + index * 16,
      fill: 'none',
      stroke: index % 3 ? light : accent,
      'stroke-width': index % 3 ? 1.2 : 5,
      'stroke-dasharray': `${between(200, 700)} ${between(30, 160)}`,
      'stroke-linecap': 'round',
      opacity: 0.55 / (1 + index * 0.4),
    }),
  );
  return placed(focus, orbHeight(stage), 1.2, arcs + orb(stage));
}

function waves(stage: Stage): string {
  const { height, focus, warm, deep } = stage;
  return (
    placed(focus, orbHeight(stage) - 20, 1.15, orb(stage)) +
    times(5, (row) =>
      hill(stage, rolling(stage, height * (0.72 + row * 0.06), 38, 190), mix(warm, deep, 0.1 + row * 0.21)),
    )
  );
}

export function abstract(stage: Stage): string {
  const { width, height, light, accent, between } = stage;
  const motif = [ribbons, rings, waves][Math.floor(between(0, 3))] ?? ribbons;
  const motes = times(30, (index) =>
    circle(
      between(0, width),
      between(0, height),
      2 + 30 * between(0, 1) ** 4,
      index % 2 ? light : accent,
      between(0.05, 0.2),
    ),
  );
  return wash(stage) + motes + motif(stage);
}

export function space(stage: Stage): string {
  const { width, height, focus, scale, light, accent, deep, between } = stage;
  const ring = (sweep: number): string =>
    times(3, (index) => {
      const radius = 150 + index * 17;
      return element('path', {
        d: `M${-radius} 0A${radius} ${radius / 4.4} 0 0 ${sweep} ${radius} 0`,
        fill: 'none',
        stroke: index === 1 ? accent : light,
        'stroke-width': 6 - index * 1.5,
        opacity: 0.75,
      });
    });
  const planet = element('g', { transform: `rotate(${between(-28, 10)})` }, ring(1) + orb(stage) + ring(0));
  return [
    wash(stage),
    stars(stage, 320, height),
    placed(focus, orbHeight(stage) - 20, Math.min(1.3, scale * 1.2), planet),
    placed(width * between(0.1, 0.3), height * between(0.66, 0.76), 0.24, orb(stage)),
    glow(width * 0.4, height, width, 130, accent, 0.6),
    circle(width * 0.4, height + 1730, 1800, deep),
  ].join('');
}
