import type {
  Character,
  Direction,
  designCharacters,
  designSettings,
  directScenes,
  SceneSlot,
  Screenplay,
  Setting,
  StepInput,
  writePrompts,
  writeScreenplay,
} from '@backline/contracts';
import { readStanzas } from '@backline/lyrics';
import { motifOf, motifsIn, motifsNamedIn } from '../motifs.ts';

// A storyboard with no model: the places that the words bring up, one singer, and an editor's habits.
// A model may have written the names, if these rules are its fallback, so any name must do.

const SINGER = 'The Singer';

const SHOTS = [
  { shot: 'wide shot', camera: 'slow push in', hasSinger: false },
  { shot: 'medium shot', camera: 'slow drift to the right', hasSinger: true },
  { shot: 'aerial shot', camera: 'slow pull out', hasSinger: false },
  { shot: 'wide shot', camera: 'slow drift to the left', hasSinger: true },
  { shot: 'close-up', camera: 'slow push in', hasSinger: true },
] as const;

export function screenplay({ premise }: StepInput<typeof writeScreenplay>): { story: Screenplay } {
  const { idea, title, lyrics } = premise;
  const places = motifsIn(idea, title, lyrics);
  const stanzas = readStanzas(lyrics).filter(({ lines }) => lines.length > 0);
  const paragraphs = [
    title.toUpperCase(),
    `${SINGER} passes through ${places.map(({ description }) => description).join('; then ')}.`,
    ...stanzas.map(({ name, lines }) => `${name.toUpperCase()}\n${lines.join('\n')}`),
  ];
  return {
    story: {
      screenplay: paragraphs.join('\n\n'),
      characters: [SINGER],
      settings: places.map(({ setting }) => setting),
    },
  };
}

export function scenes({ story, slots }: StepInput<typeof directScenes>): { scenes: Direction[] } {
  const settings = placeScenes(slots, story.settings);
  return {
    scenes: slots.map(({ lyrics }, index) => {
      const setting = settings[index] ?? '';
      const { shot, camera, hasSinger } = SHOTS[index % SHOTS.length] ?? SHOTS[0];
      const characters = hasSinger && lyrics ? story.characters.slice(0, 1) : [];
      const action = characters[0]
        ? `${characters[0]} looks out over the scene`
        : 'The scene stands empty, and slowly moves';
      const lighting = motifOf(setting)?.lighting ?? 'soft, even light';
      return { setting, characters, action, shot, camera, lighting, transition: 'cut' };
    }),
  };
}

export function settings({ story, premise }: StepInput<typeof designSettings>): { settings: Setting[] } {
  return {
    settings: story.settings.map((name) => {
      const description = motifOf(name)?.description ?? name;
      const palette = (motifOf(name) ?? motifsIn(name)[0])?.palette ?? [];
      return { name, description, palette, imagePrompt: styled(description, premise.tags) };
    }),
  };
}

export function characters({ story, premise }: StepInput<typeof designCharacters>): {
  characters: Character[];
} {
  const looks = 'a lone figure, seen mostly in silhouette';
  const wardrobe = 'a long dark coat';
  return {
    characters: story.characters.map((name) => ({
      name,
      looks,
      wardrobe,
      movement: 'unhurried, in time with the music',
      imagePrompt: styled(`${looks}, in ${wardrobe}, full length`, premise.tags),
    })),
  };
}

export function prompts({ premise, scenes, settings, characters }: StepInput<typeof writePrompts>): {
  prompts: string[];
} {
  return {
    prompts: scenes.map(({ setting, characters: present, shot, camera, lighting }) => {
      const place = settings.find(({ name }) => name === setting)?.description ?? setting;
      const people = characters
        .filter(({ name }) => present.includes(name))
        .map(({ looks, wardrobe }) => `${looks}, in ${wardrobe}`);
      return styled([place, ...people, shot, camera, `lit by ${lighting}`].join(', '), premise.tags);
    }),
  };
}

/** Where a line says, unless that has been shown twice running; at the two ends, the main place; else the longest unseen. */
function placeScenes(slots: readonly SceneSlot[], settings: readonly string[]): string[] {
  const placed: string[] = [];
  for (const [index, { lyrics }] of slots.entries()) {
    const isStale = (name: string): boolean => placed.at(-1) === name && placed.at(-2) === name;
    const named = motifsNamedIn(lyrics)
      .map(({ setting }) => setting)
      .find((name) => settings.includes(name) && !isStale(name));
    const main = index === 0 || index === slots.length - 1 ? settings[0] : undefined;
    const [unseen = ''] = settings.toSorted((a, b) => placed.lastIndexOf(a) - placed.lastIndexOf(b));
    placed.push(named ?? main ?? unseen);
  }
  return placed;
}

function styled(subject: string, tags: string[]): string {
  return `${subject.charAt(0).toUpperCase()}${subject.slice(1)}. ${[...tags, 'music video'].join(', ')}.`;
}
