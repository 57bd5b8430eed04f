import { mix } from '../colours.ts';
import type { Scene } from '../read-scene.ts';
import type { Stage } from '../stage.ts';
import { element, glow, placed, times } from '../svg.ts';

// Seen from behind, 200 units tall, standing on the origin.
const HEAD =
  'M0-200C8-200 12-194 12-186C12-180 9-175 6-172L7-163H-7L-6-172C-9-175-12-180-12-186C-12-194-8-200 0-200Z';
const LONG_HAIR =
  'M0-202C11-202 14-193 14-184C15-174 20-168 25-161C14-157-8-156-17-162C-13-170-14-178-14-186C-14-195-9-202 0-202Z';
const COAT =
  'M-6-168C-12-162-24-163-27-153C-31-138-32-118-30-98L-24-96L-22-128L-20-112L-25-62Q4-56 31-66L21-112L22-128L25-96L31-98C32-118 31-138 27-153C24-163 12-162 6-168Z';
const LEGS = 'M-18-70L-15-7L-19 0H-6L-1-66H2L8 0H21L17-7L18-70Z';

export function figures(stage: Stage, scene: Scene): string {
  const { width, height, horizon, depth, focus, hasTextAside, ink, light, accent, between } = stage;
  const isClose = scene.shot === 'close';
  const closeSize = hasTextAside ? 4.8 : height / 250;
  const size = isClose ? closeSize : stage.scale * (height > width ? 1.5 : 1.1);
  const crown = height * (hasTextAside ? 0.27 : 0.56);
  const feet = isClose ? crown + 200 * size : horizon + depth * (scene.places[0] === 'stage' ? 0.35 : 0.8);
  const x = focus + (isClose ? -width * 0.04 : between(-130, -30));
  // Nobody stands on water.
  const isWet = ['sea', 'lake', 'city', undefined].includes(scene.places[0]) && scene.figures > 0;
  const shore = isWet
    ? element('ellipse', {
        cx: x,
        cy: feet + depth - 12,
        rx: width * 0.9,
        ry: depth,
        fill: mix(ink, accent, 0.12),
      })
    : '';
  const people = times(scene.figures, (index) => {
    const parts = [HEAD, COAT, LEGS, ...(scene.hasLongHair === (index === 0) ? [LONG_HAIR] : [])]
      .map((d) => element('path', { d }))
      .join('');
    // An outline under the fill is the rim of light that lifts a figure off a dark ground.
    const rim = element(
      'g',
      { stroke: mix(accent, light, 0.4), 'stroke-width': 3.4 / size, 'stroke-linejoin': 'round' },
      parts,
    );
    const aura = index === 0 ? glow(0, -120, 90, 130, accent, 0.28) + glow(0, 0, 80, 12, light, 0.35) : '';
    return placed(
      x - index * 56 * size,
      feet,
      size * (1 - index * 0.06),
      aura + rim + element('g', { fill: ink }, parts),
    );
  });
  return shore + people;
}
