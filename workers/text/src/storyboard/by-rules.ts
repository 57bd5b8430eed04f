import type {
  Character,
  Direction,
  designCharacters,
  designSettings,
  directScenes,
  Screenplay,
  Setting,
  StepInput,
  writePrompts,
  writeScreenplay,
} from '@backline/contracts';
import { readStanzas } from '@backline/lyrics';
import { motifOf, motifsIn } from '../motifs.ts';

// A storyboard with no model: the places that the words bring up, one singer, and an editor's habits.
// A model may have written the names, if these rules are its fallback, so any name must do.

const SINGER = 'The Singer';
const MAX_SETTINGS = 4;

const SHOTS = [
  { shot: 'wide shot', camera: 'slow push in', hasSinger: false },
  { shot: 'medium shot', camera: 'slow drift to the right', hasSinger: true },
  { shot: 'aerial shot', camera: 'slow pull out', hasSinger: false },
  { shot: 'close-up', camera: 'slow drift to the left', hasSinger: true },
] as const;

export function screenplay({ premise }: StepInput<typeof writeScreenplay>): { story: Screenplay } {
  const { idea, title, lyrics } = premise;
  const places = motifsIn([idea, title, lyrics].join('\n')).slice(0, MAX_SETTINGS);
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
  const sections = [...new Set(slots.map(({ section }) => section))];
  return {
    scenes: slots.map(({ section, lyrics }, index) => {
      // The place that a line names, or else that of its section. Choruses and the two ends share the first.
      const named = story.settings.find((name) => brings(lyrics, name));
      const ofSection = /chorus|intro|outro/i.test(section) ? index % 2 : sections.indexOf(section);
      const setting = named ?? story.settings[ofSection % story.settings.length] ?? '';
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

function brings(text: string, setting: string): boolean {
  const cues = motifOf(setting)?.cues;
  return cues !== undefined && text.search(cues) >= 0;
}

function styled(subject: string, tags: string[]): string {
  return `${subject.charAt(0).toUpperCase()}${subject.slice(1)}. ${[...tags, 'music video'].join(', ')}.`;
}
