import type { Tone } from '@backline/contracts';
import { calm } from './calm.ts';
import { dramatic } from './dramatic.ts';
import { energetic } from './energetic.ts';
import { friendly } from './friendly.ts';
import { luxurious } from './luxurious.ts';
import { playful } from './playful.ts';
import { professional } from './professional.ts';
import type { Style } from './style.ts';
import { urgent } from './urgent.ts';

export const STYLES: Record<Tone, Style> = {
  friendly,
  energetic,
  professional,
  calm,
  urgent,
  playful,
  luxurious,
  dramatic,
};
