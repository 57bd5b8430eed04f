import { type Config, clipLengthsOf } from '@backline/config';
import {
  type Agent,
  type AgentResult,
  dataArtifact,
  defineAgent,
  designCharacters,
  designSettings,
  directScenes,
  fileArtifact,
  isThinIdea,
  MAX_TRACK_SECONDS,
  SCRIPT_CALLS,
  saveDocument,
  secondsField,
  section,
  shootingScript,
  shorten,
  songFields,
  songFieldsIn,
  type TaskContext,
  textField,
  timedLine,
  writePrompts,
  writeScreenplay,
} from '@backline/contracts';
import { readLyrics, spreadLyrics } from '@backline/lyrics';
import { z } from 'zod';
import { shotList } from './shot-list.ts';
import { cutScenes, timingWarnings } from './timing.ts';

export const scriptInput = z.object({
  ...songFields,
  lyrics: textField(20_000).optional().describe("The song's lyrics, plain or as LRC"),
  duration: secondsField({ min: 5, max: MAX_TRACK_SECONDS + 1 })
    .default(60)
    .describe("The song's length, in seconds"),
  beats: z
    .array(z.number())
    .max(3000)
    .default([])
    .describe('The times of its beats, on which scenes are cut'),
  sections: z.array(section).max(100).optional().describe('Its sections: {name, start, end}'),
  lines: z.array(timedLine).max(500).optional().describe('Its timed lyrics: {text, start, end}'),
  clipLengths: z
    .array(z.number().min(2).max(30))
    .min(1)
    .max(30)
    .optional()
    .describe('The lengths of clip that can be made, in seconds'),
});
type ScriptInput = z.output<typeof scriptInput>;

export function createScriptAgent({ clip }: Pick<Config, 'clip'>): Agent<typeof scriptInput> {
  return defineAgent({
    name: 'script',
    title: 'Backline shooting script',
    description:
      'Writes the shooting script of a music video: screenplay, characters, settings, and scenes timed to the song, each with a prompt.',
    skills: [
      {
        id: 'generate-script',
        tags: ['script', 'video', 'storyboard'],
        examples: ['a lighthouse keeper waits out a storm'],
      },
    ],
    outputTypes: ['application/json', 'text/markdown'],
    input: scriptInput,
    estimate: (_, prices) => SCRIPT_CALLS * prices.text,
    fromText: songFieldsIn,
    run: (input, task) =>
      writeScript({ ...input, clipLengths: input.clipLengths ?? clipLengthsOf(clip[0]) }, task),
  });
}

async function writeScript(
  input: ScriptInput & { clipLengths: number[] },
  task: TaskContext<ScriptInput>,
): Promise<AgentResult> {
  const { idea = '', tags = [], duration, beats, clipLengths } = input;
  const { lyrics, lines: stamped, warnings: omissions } = readLyrics(input.lyrics ?? '', duration);
  if (isThinIdea(idea) && !lyrics && !input.title)
    await task.ask('idea', 'What is the video about? A sentence will do.');
  const title = input.title ?? (shorten(idea.split('\n')[0] ?? '', 80) || 'Untitled');
  const premise = { idea, title, tags, lyrics };

  const guessed = spreadLyrics(lyrics, duration);
  const music = {
    seconds: duration,
    beats,
    sections: input.sections ?? guessed.sections,
    lines: input.lines ?? stamped ?? guessed.lines,
  };
  const timed = cutScenes(music, clipLengths);

  const written = await task.step(writeScreenplay, { premise });
  const { story } = written;
  const [directed, placed, cast] = await Promise.all([
    task.step(directScenes, { premise, story, slots: timed }),
    task.step(designSettings, { premise, story }),
    task.step(designCharacters, { premise, story }),
  ]);
  const designs = { settings: placed.settings, characters: cast.characters };
  const prompted = await task.step(writePrompts, { premise, scenes: directed.scenes, ...designs });

  const scenes = timed.map((slot, index) => ({
    number: index + 1,
    ...slot,
    ...directed.scenes[index],
    prompt: prompted.prompts[index],
  }));
  const script = shootingScript.parse({
    title,
    tags,
    duration,
    screenplay: story.screenplay,
    ...designs,
    scenes,
  });
  const shots = await task.step(
    saveDocument,
    { name: 'script.md', mediaType: 'text/markdown', text: shotList(script) },
    'Saving the shot list',
  );

  const parts = {
    screenplay: written,
    scenes: directed,
    settings: placed,
    characters: cast,
    prompts: prompted,
  };
  const warnings = [
    ...omissions,
    ...timingWarnings(music),
    ...new Set(Object.values(parts).flatMap((part) => part.warnings)),
  ];
  const providers = Object.fromEntries(Object.entries(parts).map(([name, { provider }]) => [name, provider]));
  return {
    summary: [
      `"${title}": ${scenes.length} scenes in ${designs.settings.length} settings.`,
      ...warnings.map((warning) => `Warning: ${warning}`),
    ].join('\n'),
    artifacts: [
      dataArtifact('script', 'The shooting script', script),
      fileArtifact(shots.file, 'The shot list'),
      dataArtifact('report', 'Who wrote each part', {
        taskId: task.id,
        title,
        duration,
        scenes: scenes.length,
        providers,
        warnings,
      }),
    ],
  };
}
