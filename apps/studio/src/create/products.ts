import type { SetupBody } from '@backline/gateway/bodies';
import { headingOf } from '../ui/format.ts';
import type { IconName } from '../ui/icon.tsx';
import { AD_EXAMPLES, CAMPAIGN_EXAMPLES, type Examples, FILM_EXAMPLES, SONG_EXAMPLES } from './examples.ts';
import {
  AD_EXTRAS,
  ADVERTISER,
  DAYS_ON_AIR,
  FILMING,
  type FieldSpec,
  FLYER,
  lengthField,
  PICTURE_BRIEF,
  RECORDING,
  SONG_BRIEF,
  SOUND_OF_AD,
  textBox,
  type Values,
} from './field-specs.ts';

export type Work = keyof SetupBody['providers'];

/** Something that the studio has a form for. */
export interface Product {
  name: IconName;
  agent: string;
  about: string;
  /** On its button, where "Make the" and its name would not do. */
  action?: string;
  uses: Work[];
  fields: FieldSpec[];
  /** Folded away at first. */
  extras?: FieldSpec[];
  /** The agent's own defaults, which a revision inherits without their being in its input. */
  defaults: Values;
  examples: Examples;
}

const AD_DEFAULTS = { profile: 'streaming' };

export const PRODUCTS: Product[] = [
  {
    name: 'ad',
    agent: 'ad',
    about: 'Script, voice and music, mastered to the second and measured against a delivery profile.',
    uses: ['text', 'speech', 'music'],
    fields: [...ADVERTISER, FLYER, RECORDING, lengthField('Slot', [6, 15, 30, 60]), ...SOUND_OF_AD],
    extras: AD_EXTRAS,
    defaults: { ...AD_DEFAULTS, duration: '30', music: 'auto' },
    examples: AD_EXAMPLES,
  },
  {
    name: 'song',
    agent: 'song',
    about: 'From an idea or your own lyrics, with its tempo and sections.',
    uses: ['text', 'music'],
    fields: [...SONG_BRIEF, lengthField('Length', [30, 60, 120, 180])],
    defaults: { duration: '120' },
    examples: SONG_EXAMPLES,
  },
  {
    name: 'script',
    agent: 'script',
    about: 'A shooting script: screenplay, characters, settings and timed scenes.',
    uses: ['text'],
    fields: [...SONG_BRIEF, lengthField('Length', [30, 60, 120, 180])],
    defaults: { duration: '60' },
    examples: FILM_EXAMPLES,
  },
  {
    name: 'video',
    agent: 'orchestrator',
    about: 'A song, a storyboard and a clip for each scene, cut on the beat.',
    uses: ['text', 'music', 'picture', 'clip'],
    fields: [
      ...SONG_BRIEF,
      lengthField('Length', [10, 30, 60, 120], 'If empty, 60 seconds or all of your own track.'),
      ...FILMING,
    ],
    defaults: { aspect: '16:9' },
    examples: FILM_EXAMPLES,
  },
  {
    name: 'campaign',
    agent: 'campaign',
    about: 'One brief becomes audience profiles, a jingle and the ad at several lengths.',
    uses: ['text', 'speech', 'music'],
    fields: [...ADVERTISER, { ...FLYER, wide: true }, ...SOUND_OF_AD, ...DAYS_ON_AIR],
    defaults: AD_DEFAULTS,
    examples: CAMPAIGN_EXAMPLES,
  },
  {
    name: 'picture',
    agent: 'visual',
    about: 'A picture, or a clip of a few seconds, from a prompt.',
    uses: ['picture', 'clip'],
    fields: PICTURE_BRIEF,
    defaults: { taskType: 'text2image', aspect: '16:9', duration: '5', seed: '0' },
    examples: { Lighthouse: { prompt: 'A lighthouse at dusk' } },
  },
  {
    name: 'audience',
    agent: 'audience',
    about: 'Up to three sketches of who would buy, and how an ad could reach them.',
    action: 'Sketch the audience',
    uses: ['text'],
    fields: [textBox('idea', 'Business', 'What it sells, and where')],
    defaults: {},
    examples: { 'Meal kits': { idea: 'A meal kit service for busy parents in Leeds' } },
  },
  {
    name: 'mood',
    agent: 'mood',
    about: 'Names a mood, and finds music, films, series and books for it.',
    action: 'Match the mood',
    uses: ['text'],
    fields: [textBox('feeling', 'Feeling', 'How you feel, or what is going on')],
    defaults: {},
    examples: { 'Long week': { feeling: 'I feel worn out after a long week' } },
  },
];

export function productOf(agent: string): Product | undefined {
  return PRODUCTS.find((product) => product.agent === agent);
}

/** What an agent makes, such as "Video". */
export function labelOf(agent: string): string {
  return headingOf(productOf(agent)?.name ?? agent);
}
