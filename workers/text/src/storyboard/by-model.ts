import {
  type Character,
  character,
  type Direction,
  type designCharacters,
  type designSettings,
  direction,
  type directScenes,
  type Screenplay,
  type Setting,
  type StepInput,
  setting,
  type writePrompts,
  type writeScreenplay,
} from '@backline/contracts';
import { z } from 'zod';
import { type Ask, briefed } from '../ask-model.ts';

// The screenplay fixes the names. Each later schema admits only those, and only as many entries as are
// needed, so a scene cannot name someone who does not exist.

const ROLE = 'You are directing a music video. Name no real person or brand.';
const name = z.string().min(1).max(60);

export async function screenplay(
  { premise }: StepInput<typeof writeScreenplay>,
  ask: Ask,
): Promise<{ story: Screenplay }> {
  const story = await ask({
    name: 'screenplay',
    answer: z.object({
      screenplay: z.string().min(1),
      characters: z.array(name).max(4),
      settings: z.array(name).min(1).max(5),
    }),
    messages: briefed(
      `${ROLE} Write a short screenplay that follows the song from start to end, and list its characters and settings by name.`,
      premise,
    ),
  });
  return {
    story: { ...story, characters: [...new Set(story.characters)], settings: [...new Set(story.settings)] },
  };
}

export async function scenes(
  { premise, story, slots }: StepInput<typeof directScenes>,
  ask: Ask,
): Promise<{ scenes: Direction[] }> {
  const characters =
    story.characters.length > 0 ? z.array(z.enum(story.characters)).max(3) : z.array(z.string()).max(0);
  return ask({
    name: 'scenes',
    answer: z.object({
      scenes: z.array(direction.extend({ setting: z.enum(story.settings), characters })).length(slots.length),
    }),
    messages: briefed(
      `${ROLE} The timing is fixed. Direct one scene for each of the ${slots.length} slots, in order: its action, shot, camera movement, lighting, and the transition into it.`,
      { title: premise.title, tags: premise.tags, ...story, slots },
    ),
  });
}

export async function settings(
  { premise, story }: StepInput<typeof designSettings>,
  ask: Ask,
): Promise<{ settings: Setting[] }> {
  const palette = z
    .array(z.string().regex(/^#[0-9a-fA-F]{6}$/))
    .min(3)
    .max(5);
  const task =
    'Design each setting: a description, a palette from darkest to brightest, and a prompt for a picture of it with nobody in it.';
  return {
    settings: await designEach(
      'settings',
      story.settings,
      setting.omit({ name: true }).extend({ palette }),
      task,
      { tags: premise.tags, ...story },
      ask,
    ),
  };
}

export async function characters(
  { premise, story }: StepInput<typeof designCharacters>,
  ask: Ask,
): Promise<{ characters: Character[] }> {
  const task =
    'Design each character: looks, wardrobe, way of moving, and a prompt for a full-length reference picture.';
  return {
    characters: await designEach(
      'characters',
      story.characters,
      character.omit({ name: true }),
      task,
      { tags: premise.tags, ...story },
      ask,
    ),
  };
}

export function prompts(
  { premise, ...designs }: StepInput<typeof writePrompts>,
  ask: Ask,
): Promise<{ prompts: string[] }> {
  return ask({
    name: 'prompts',
    answer: z.object({ prompts: z.array(z.string().min(5).max(1500)).length(designs.scenes.length) }),
    messages: briefed(
      `${ROLE} Write a prompt for a video generator for each of the ${designs.scenes.length} scenes, in order. Each stands alone, so describe the place first and the people by their looks, never by name. Ask for no text on screen.`,
      { tags: premise.tags, ...designs },
    ),
  });
}

async function designEach<Design extends object>(
  kind: string,
  names: string[],
  design: z.ZodType<Design>,
  task: string,
  brief: object,
  ask: Ask,
): Promise<Array<Design & { name: string }>> {
  if (names.length === 0) return [];
  const answer = z.object({ designs: z.array(design).length(names.length) });
  const { designs } = await ask({
    name: kind,
    answer,
    messages: briefed(`${ROLE} ${task} Keep the order of the list of ${kind}.`, brief),
  });
  return designs.map((one, index) => ({ ...one, name: names[index] ?? '' }));
}
