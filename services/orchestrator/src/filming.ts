import {
  type Aspect,
  type Card,
  type Fields,
  fileArtifact,
  IMAGE_FIELDS,
  type ShootingScript,
  type StoredFile,
  shorten,
} from '@backline/contracts';
import type { Pricing } from './estimate.ts';
import type { VideoInput, VideoTask } from './input.ts';
import { dataIn, fileIn, providerIn, warningsIn } from './results.ts';

type Scene = ShootingScript['scenes'][number];

export interface Made {
  file: StoredFile;
  provider: string;
  warnings: string[];
}

export interface Footage {
  references: Made[];
  scenes: Array<{ start: number; end: number; keyframe: Made; clip: Made }>;
}

type Cards = 'none' | 'scenery' | 'lyrics';

/**
 * A card is part of a picture's order, so it is left out where nothing can draw one: a changed word must not
 * buy the picture again. Burnt captions take the place of a card's lyrics.
 */
export function cardsFor({ picture, remoteAgents }: Pricing, { burnCaptions }: VideoInput): Cards {
  if (remoteAgents.urls.visual) return 'lyrics';
  if (picture[0].name === 'offline' && burnCaptions) return 'scenery';
  return picture.some(({ name }) => name === 'offline') ? 'lyrics' : 'none';
}

/** A picture of each character and setting; then, for each scene as soon as its pictures exist, a keyframe and a clip. */
export async function film(
  task: VideoTask,
  script: ShootingScript,
  aspect: Aspect,
  cards: Cards,
): Promise<Footage> {
  const { characters, settings, scenes } = script;
  const paletteOf = (name?: string): string[] | undefined =>
    settings.find((setting) => setting.name === name)?.palette;

  async function make(name: string, label: string, fields: Fields, images: Made[] = []): Promise<Made> {
    const files = Object.fromEntries(
      images.slice(0, IMAGE_FIELDS.length).map(({ file }, index) => [IMAGE_FIELDS[index], file]),
    );
    const { artifacts } = await task.call('visual', {
      fields: { aspect, ...fields, ...(cards === 'none' && { card: undefined }) },
      files,
      label,
    });
    const file = fileIn(artifacts, fields.taskType === 'text2video' ? 'video' : 'image', 'visual');
    task.publish({ ...fileArtifact(file, label, name), metadata: { intermediate: true } });
    const report = dataIn(artifacts, 'report');
    return {
      file,
      provider: providerIn.parse(report.provider),
      warnings: warningsIn.parse(report.warnings).map((warning) => `${label}: ${warning}`),
    };
  }

  function portraits(
    kind: 'character' | 'setting',
    subjects: Array<{ name: string; imagePrompt: string }>,
  ): Map<string, Promise<Made>> {
    const entries = subjects.map(({ name, imagePrompt: prompt }, index) => {
      const card: Card = {
        kind,
        text: name,
        palette: paletteOf(kind === 'setting' ? name : settings[0]?.name),
      };
      return [
        name,
        make(`${kind}-${index + 1}`, `${kind} ${index + 1} of ${subjects.length}`, { prompt, card }),
      ] as const;
    });
    return new Map(entries);
  }
  const people = portraits('character', characters);
  const places = portraits('setting', settings);

  async function shoot(scene: Scene): Promise<Footage['scenes'][number]> {
    const { number: seed, prompt, start, end } = scene;
    const ofAll = `${seed} of ${scenes.length}`;
    const references = await Promise.all(
      [places.get(scene.setting), ...scene.characters.map((name) => people.get(name))].flatMap(
        (one) => one ?? [],
      ),
    );
    const card = {
      ...cardOf(scene, script, cards),
      palette: paletteOf(scene.setting),
    };
    const keyframe = await make(`keyframe-${seed}`, `keyframe ${ofAll}`, { prompt, seed, card }, references);
    const clip = await make(
      `clip-${seed}`,
      `clip ${ofAll}`,
      { taskType: 'text2video', prompt, seed, duration: Math.max(0.1, end - start) },
      [keyframe],
    );
    return { start, end, keyframe, clip };
  }

  const [references, shot] = await Promise.all([
    Promise.all([...people.values(), ...places.values()]),
    Promise.all(scenes.map(shoot)),
  ]);
  return { references, scenes: shot };
}

/** Offline, a scene shows its lyrics. The first and last, if they have none, show the title. */
function cardOf(
  { number, lyrics, section }: Scene,
  { title, tags, scenes }: ShootingScript,
  cards: Cards,
): Card {
  if (lyrics && cards === 'lyrics')
    return { kind: 'lyric', text: shorten(lyrics, 400), label: shorten(section, 120) };
  const isAtAnEnd = number === 1 || number === scenes.length;
  return isAtAnEnd && !lyrics
    ? { kind: 'title', text: title, label: shorten(tags.slice(0, 3).join(' · '), 120) }
    : { kind: 'lyric', text: '' };
}
