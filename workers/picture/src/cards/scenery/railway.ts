import { mix } from '../colours.ts';
import { atNearness, type Stage } from '../stage.ts';
import {
  beam,
  circle,
  element,
  glow,
  line,
  type Point,
  placed,
  polygon,
  rect,
  shaded,
  times,
} from '../svg.ts';
import { ground, lamps, onGround, strip } from './roads.ts';
import { water } from './water.ts';

const CARRIAGE = 210;

/** Seen from the side, with its nose at the origin. */
function train({ ink, deep, light, accent, chance }: Stage, carriages: number): string {
  const body = mix(ink, deep, 0.45);
  const cars = times(carriages, (index) => {
    const x = -(index + 1) * CARRIAGE - 56;
    const windows = times(7, (pane) =>
      rect(x + 13 + pane * 27, -46, 19, 17, light, { rx: 3, opacity: chance(0.85) ? 1 : 0.3 }),
    );
    const wheels = [24, 44, 162, 182].map((offset) => circle(x + offset, -6, 7, ink)).join('');
    return (
      rect(x, -60, CARRIAGE - 4, 52, body, { rx: 7 }) +
      glow(x + 103, -38, 140, 40, light, 0.22) +
      windows +
      rect(x, -22, CARRIAGE - 4, 3, accent) +
      wheels
    );
  });
  return [
    beam([0, -20], 0, 420, 46, light, 0.7),
    cars,
    element('path', { d: 'M-68-60H-50Q-18-58 2-22Q6-6-10-6H-68Z', fill: body }),
    element('path', { d: 'M-54-52Q-32-52-18-34H-54Z', fill: accent }),
    glow(0, -20, 36, 36, light, 0.95),
  ].join('');
}

function viaduct(stage: Stage): string {
  const { width, height, horizon, depth, scale, focus, between } = stage;
  const [deck, span] = [horizon + depth * between(0.05, 0.25), between(110, 170) * scale];
  const arches = times(width / span + 1, (index) => {
    const [x, pier] = [index * span - 30, span * 0.1];
    const radius = span / 2 - pier;
    return `M${x} ${deck}h${span + 1}V${height}h${-pier - 1}V${deck + 20 + radius}a${radius} ${radius} 0 0 0 ${-2 * radius} 0V${height}H${x}Z`;
  });
  return [
    water(stage),
    element('path', { d: arches, fill: atNearness(stage, 0.88) }),
    rect(0, deck, width, 2, stage.haze),
    placed(focus + between(-160, 60), deck, scale, train(stage, Math.round(between(3, 6)))),
  ].join('');
}

function track(stage: Stage): string {
  const { ink, haze, light, deep, scale } = stage;
  const gauge = 130 * scale;
  return [
    shaded(
      [
        [0, haze],
        [1, mix(deep, haze, 0.2)],
      ],
      (fill) => polygon(strip(stage, -gauge * 1.9, gauge * 1.9), fill),
    ),
    times(16, (index) =>
      polygon(
        strip(stage, -gauge * 1.4, gauge * 1.4, ((index + 0.6) / 16) ** 2.4, ((index + 1) / 16) ** 2.4),
        ink,
        0.85,
      ),
    ),
    [-gauge, gauge].map((side) => polygon(strip(stage, side - 7, side + 7), mix(light, haze, 0.3))).join(''),
  ].join('');
}

/** Head on, with its carriages dwindling to the horizon. */
function oncoming(stage: Stage): string {
  const { ink, deep, light, accent, scale, between } = stage;
  const near = between(0.3, 0.48);
  const tail = times(9, (index) => {
    const at = near * (0.25 + index / 12);
    return placed(
      ...onGround(stage, 0, at),
      at * scale * 1.6,
      rect(-100, -240, 200, 225, ink, { rx: 40 }) + rect(-100, -180, 200, 46, light, { opacity: 0.7 }),
    );
  });
  const face = [
    glow(0, 40, 330, 90, light, 0.45),
    rect(-100, -240, 200, 225, mix(deep, ink, 0.4), { rx: 44, stroke: accent, 'stroke-width': 3 }),
    rect(-76, -202, 152, 70, mix(accent, deep, 0.35), { rx: 16 }),
    rect(-100, -108, 200, 9, accent),
    polygon(
      [
        [-88, -30],
        [88, -30],
        [104, 0],
        [-104, 0],
      ],
      ink,
    ),
    [-58, 58].map((x) => glow(x, -66, 100, 100, light, 0.7) + circle(x, -66, 15, '#ffffff')).join(''),
  ];
  return tail + placed(...onGround(stage, 0, near), near * scale * 1.6, face.join(''));
}

function embankment(stage: Stage): string {
  const { width, horizon, depth, scale, ink, light, accent, between } = stage;
  const rail = horizon + depth * 0.55;
  const wire = rail - 125 * scale;
  return [
    ground(stage),
    times(5, (index) =>
      line(
        [
          [index * 330 + 60, rail],
          [index * 330 + 60, wire - 14],
          [index * 330 + 110, wire],
        ],
        ink,
        5,
      ),
    ),
    rect(0, wire, width, 1.5, ink),
    placed(width * between(0.68, 0.9), rail, scale * 1.55, train(stage, 6)),
    rect(0, rail, width, 4, stage.haze),
    times(26, (index) =>
      glow(
        between(0, width),
        rail + between(12, depth * 0.45),
        between(60, 220),
        3,
        index % 2 ? light : accent,
        0.5,
      ),
    ),
  ].join('');
}

export function railway(stage: Stage): string {
  const view = stage.between(0, 3);
  if (view < 1.1) return viaduct(stage);
  return view < 2
    ? embankment(stage)
    : ground(stage) + track(stage) + lamps(stage, 420 * stage.scale) + oncoming(stage);
}

export function station(stage: Stage): string {
  const { width, height, horizon, depth, scale, ink, deep, mid, light, accent, between } = stage;
  const edge = horizon + depth * 0.42;
  const roof = height * 0.055;
  const clock =
    line(
      [
        [0, 250],
        [0, 0],
      ],
      ink,
      9,
    ) +
    glow(0, 0, 100, 100, light, 0.35) +
    circle(0, 0, 42, ink) +
    circle(0, 0, 36, light) +
    line(
      [
        [-14, -14],
        [0, 0],
        [9, -28],
      ],
      ink,
      4,
    );
  const bench = element('path', {
    d: 'M-60-56H60V-46H-60ZM-60-41H60V-32H-60ZM-66-26H66V-18H-66ZM-54-56h6V0h-6ZM48-56h6V0h-6Z',
    fill: ink,
  });
  const post = (x: number): string => {
    const bracket: Point[] = [
      [x - 46, roof],
      [x, roof + 50],
      [x + 46, roof],
    ];
    return rect(x - 7, 0, 14, edge + depth * 0.3, ink) + line(bracket, ink, 6);
  };
  return [
    ground(stage),
    placed(width * between(0.6, 1.05), edge + 8, scale * 1.7, train(stage, 6)),
    shaded(
      [
        [0, mix(mid, light, 0.2)],
        [1, deep],
      ],
      (fill) => rect(0, edge, width, height - edge, fill),
    ),
    rect(0, edge + 7, width, 4, accent),
    times(8, (index) => glow((index * width) / 7, edge + depth * 0.25, 70, depth * 0.25, light, 0.16)),
    rect(0, 0, width, roof, ink),
    times(width / 24, (index) => circle(index * 24 + 12, roof, 12, ink)),
    post(width * 0.045) + post(width * 0.955),
    placed(width * 0.86, edge + depth * 0.35 - 200, 0.8, clock),
    placed(width * between(0.2, 0.45), edge + depth * 0.4, scale * 1.2, bench),
  ].join('');
}
