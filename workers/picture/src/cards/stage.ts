import { createHash } from 'node:crypto';
import type { Card } from '@backline/contracts';
import { type Colours, mix } from './colours.ts';
import type { Scene } from './read-scene.ts';

export interface CardBrief {
  prompt: string;
  card?: Card;
  seed: number;
  width: number;
  height: number;
}

/** What every layer of a card shares. Scenery is drawn with its subject on the right, and then may be mirrored. */
export interface Stage extends Colours {
  width: number;
  height: number;
  horizon: number;
  /** From the horizon to the bottom edge. */
  depth: number;
  /** How large things are drawn. */
  scale: number;
  /** Where the sun, the vanishing point or the subject stands. */
  focus: number;
  isMirrored: boolean;
  isRetro: boolean;
  /** Whether the type is ranged beside the subject, or centred above it. */
  hasTextAside: boolean;
  sky: NonNullable<Scene['sky']>;
  /** The colour of the air at the horizon, which distant things fade into. */
  haze: string;
  between(least: number, most: number): number;
  chance(odds: number): boolean;
}

const FRAMINGS = {
  wide: { horizon: 0.72, scale: 0.85 },
  medium: { horizon: 0.7, scale: 1.1 },
  close: { horizon: 0.77, scale: 1.45 },
  aerial: { horizon: 0.56, scale: 0.72 },
};

export function setStage(
  { width, height, seed, prompt, card }: CardBrief,
  scene: Scene,
  colours: Colours,
): Stage {
  let state = createHash('sha256').update(`${seed} ${prompt}`).digest().readUInt32LE() || 1;
  const between = (least: number, most: number): number => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return least + ((state >>> 0) / 2 ** 32) * (most - least);
  };
  const chance = (odds: number): boolean => between(0, 1) < odds;
  const framing = FRAMINGS[scene.shot ?? (chance(0.5) ? 'wide' : 'medium')];
  const horizon = Math.round(height * (framing.horizon + between(-0.035, 0.035)));
  const isCloseOnPerson = scene.shot === 'close' && scene.figures > 0;
  const hasTextAside =
    width > height &&
    card?.kind !== 'title' &&
    (isCloseOnPerson || scene.places[0] === 'room' || chance(0.6));
  const sky = scene.sky ?? (scene.places[0] === 'grid' || chance(0.6) ? 'sunset' : 'night');
  const { warm, accent } = chance(0.3) ? { warm: colours.accent, accent: colours.warm } : colours;
  const haze = {
    night: mix(colours.mid, warm, between(0.4, 0.8)),
    sunset: mix(warm, colours.light, between(0.05, 0.35)),
    day: mix(warm, colours.light, 0.7),
  }[sky];
  return {
    ...colours,
    warm,
    accent,
    width,
    height,
    horizon,
    sky,
    haze,
    hasTextAside,
    between,
    chance,
    depth: height - horizon,
    scale: framing.scale * between(0.9, 1.12),
    focus: width * (hasTextAside ? between(0.72, 0.82) : card?.kind === 'title' ? 0.5 : between(0.5, 0.74)),
    isRetro: scene.isRetro,
    isMirrored: chance(0.5),
  };
}

/** The colour of a silhouette, from 0 at the horizon to 1 in the foreground. */
export function atNearness({ haze, mid, deep, ink }: Stage, nearness: number): string {
  if (nearness < 0.4) return mix(haze, mid, 0.3 + nearness * 1.75);
  return nearness < 0.75 ? mix(mid, deep, (nearness - 0.4) / 0.35) : mix(deep, ink, (nearness - 0.75) * 4);
}
