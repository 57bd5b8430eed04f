import { z } from 'zod';
import { defineStep } from '../step.ts';
import { origin } from './origin.ts';
import { hexColour } from './picture.ts';
import { span } from './speech.ts';

const premise = z.object({
  idea: z.string(),
  title: z.string(),
  tags: z.array(z.string()),
  lyrics: z.string(),
});

/** The story, and the names that every later step must keep to. */
const screenplay = z.object({
  screenplay: z.string(),
  characters: z.array(z.string()),
  settings: z.array(z.string()).min(1),
});
export type Screenplay = z.infer<typeof screenplay>;

/** A scene's place in the song, which code decides. */
const slot = span.extend({ section: z.string(), lyrics: z.string() });
export type SceneSlot = z.infer<typeof slot>;

export const direction = z.object({
  setting: z.string(),
  characters: z.array(z.string()),
  action: z.string(),
  shot: z.string(),
  camera: z.string(),
  lighting: z.string(),
  transition: z.string(),
});
export type Direction = z.infer<typeof direction>;

export const setting = z.object({
  name: z.string(),
  description: z.string(),
  palette: z.array(hexColour).min(3).max(5),
  imagePrompt: z.string(),
});
export type Setting = z.infer<typeof setting>;

export const character = z.object({
  name: z.string(),
  looks: z.string(),
  wardrobe: z.string(),
  movement: z.string(),
  imagePrompt: z.string(),
});
export type Character = z.infer<typeof character>;

/** `script.json`: what the script agent delivers, and the orchestrator films. */
export const shootingScript = z.object({
  title: z.string(),
  tags: z.array(z.string()),
  duration: z.number(),
  screenplay: z.string(),
  characters: z.array(character),
  settings: z.array(setting),
  scenes: z
    .array(
      z.object({
        number: z.number(),
        ...slot.shape,
        clipSeconds: z.number(),
        ...direction.shape,
        prompt: z.string(),
      }),
    )
    .min(1),
});
export type ShootingScript = z.infer<typeof shootingScript>;

const story = { premise, story: screenplay };

export const writeScreenplay = defineStep({
  name: 'write-screenplay',
  queue: 'text',
  title: 'Writing the screenplay',
  input: z.object({ premise }),
  output: z.object({ story: screenplay, ...origin }),
});

export const directScenes = defineStep({
  name: 'direct-scenes',
  queue: 'text',
  title: 'Directing the scenes',
  input: z.object({ ...story, slots: z.array(slot) }),
  /** One for each slot. */
  output: z.object({ scenes: z.array(direction), ...origin }),
});

export const designSettings = defineStep({
  name: 'design-settings',
  queue: 'text',
  title: 'Designing the settings',
  input: z.object(story),
  output: z.object({ settings: z.array(setting), ...origin }),
});

export const designCharacters = defineStep({
  name: 'design-characters',
  queue: 'text',
  title: 'Designing the characters',
  input: z.object(story),
  output: z.object({ characters: z.array(character), ...origin }),
});

export const writePrompts = defineStep({
  name: 'write-prompts',
  queue: 'text',
  title: "Writing the scenes' prompts",
  input: z.object({
    premise,
    scenes: z.array(direction),
    settings: z.array(setting),
    characters: z.array(character),
  }),
  output: z.object({ prompts: z.array(z.string()), ...origin }),
});

/** How many of these steps ask the text model. */
export const SCRIPT_CALLS = 5;
