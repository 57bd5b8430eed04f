import {
  type Artifact,
  type Fields,
  type Part,
  type ShootingScript,
  shootingScript,
  type Task,
} from '@backline/contracts';

// Each of their agents returns one artifact, in a shape that their clients and orchestrator know.

type Shape = (named: (name: string) => Part | undefined) => Artifact | undefined;

const dataOf = (part: Part | undefined): Fields => (part?.type === 'data' ? part.data : {});

const SHAPES = new Map<string, Shape>(
  Object.entries({
    song(named) {
      const audio = named('song.mp3');
      const { title, lyrics, tags, duration, taskId: musicId } = dataOf(named('report'));
      const data: Part = { type: 'data', data: { title, lyrics, tags, duration, musicId } };
      return audio && { name: 'song', parts: [audio, data], metadata: { title, tags, duration } };
    },
    script(named) {
      const script = shootingScript.safeParse(dataOf(named('script'))).data;
      return script && scriptArtifact(script);
    },
    visual(named) {
      const result = named('clip') ?? named('image');
      return result && { name: 'visual', parts: [result] };
    },
    orchestrator(named) {
      const video = named('video.mp4');
      return video && { name: 'FinalVideo', description: 'The music video', parts: [video] };
    },
  } satisfies Record<string, Shape>),
);

/** Whether the agent stands in for one of theirs, and so shows only their one artifact, at the end. */
export function hasCounterpart({ agent }: Task): boolean {
  return SHAPES.has(agent);
}

export function artifactsOf({ agent, artifacts, status }: Task): Artifact[] {
  const shape = SHAPES.get(agent);
  if (!shape) return artifacts;
  const shaped =
    status.state === 'completed' &&
    shape((name) => artifacts.find((artifact) => artifact.name === name)?.parts[0]);
  return shaped ? [shaped] : [];
}

function scriptArtifact({
  title,
  tags,
  duration,
  screenplay,
  characters,
  settings,
  scenes,
}: ShootingScript): Artifact {
  const clock = (seconds: number): string => new Date(Math.round(seconds) * 1000).toISOString().slice(14, 19);
  const paletteOf = (name: string): string[] =>
    settings.find((setting) => setting.name === name)?.palette ?? [];
  const json = (name: string, value: unknown): Part => ({
    type: 'data',
    data: { value },
    metadata: { name, [INLINE]: true },
  });
  const metadata = { genre_tags: tags, total_scenes: scenes.length, duration: Math.round(duration) };

  const cast = characters.map(({ name, looks, wardrobe, movement, imagePrompt }) => ({
    name,
    description: looks,
    ageRange: 'unspecified',
    imagePrompt,
    wardrobeDetails: wardrobe,
    movementStyle: movement,
  }));
  const extracted = scenes.map((scene) => ({
    sceneNumber: scene.number,
    startTime: clock(scene.start),
    endTime: clock(scene.end),
    location: scene.setting,
    shotType: scene.shot,
    cameraMovement: scene.camera,
    lightingSetup: { description: scene.lighting },
    colorPalette: paletteOf(scene.setting),
    characterActions: Object.fromEntries(scene.characters.map((name) => [name, scene.action])),
    transitionType: scene.transition,
  }));
  const transformed = scenes.map((scene) => ({
    sceneNumber: scene.number,
    prompt: scene.prompt,
    charactersInScene: scene.characters,
    settingId: scene.setting,
    duration: scene.end - scene.start <= 5 ? 5 : 10,
    technicalDetails: {
      shotType: scene.shot,
      cameraMovement: scene.camera,
      lighting: scene.lighting,
      colorPalette: paletteOf(scene.setting).join(', '),
    },
  }));
  return {
    name: title,
    description: 'A shooting script',
    metadata,
    parts: [
      { type: 'text', text: screenplay, metadata: { name: 'scriptText' } },
      // Theirs leaves the settings out, although their orchestrator looks for them.
      json('movieMetadata', {
        title,
        ...metadata,
        characters: cast,
        settings: settings.map((setting) => ({ id: setting.name, ...setting })),
      }),
      json('extractedScenes', extracted),
      json('transformedScenes', transformed),
    ],
  };
}

/** Marks a data part whose `value` they want as JSON text, in a part of their own type. */
export const INLINE = 'inline-data';
