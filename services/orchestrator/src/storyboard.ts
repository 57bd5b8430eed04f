import {
  dataArtifact,
  RejectedError,
  type ShootingScript,
  shootingScript,
  shorten,
  TaskError,
} from '@backline/contracts';
import { z } from 'zod';
import type { VideoInput, VideoTask } from './input.ts';
import { dataIn, warningsIn } from './results.ts';
import type { Soundtrack } from './soundtrack.ts';

export interface Storyboard {
  /** With the user's own prompts in place. */
  script: ShootingScript;
  provider: string;
  warnings: string[];
}

export async function getStoryboard(
  { idea, scenes: prompts }: VideoInput,
  song: Soundtrack,
  task: VideoTask,
): Promise<Storyboard> {
  const { title, tags, lyrics, seconds: duration, beats, sections, lines } = song;
  const fields = {
    idea,
    title: shorten(title, 80),
    tags: tags.slice(0, 16),
    lyrics,
    duration,
    beats,
    sections,
    lines: lines ?? undefined,
  };
  const { artifacts } = await task.call('script', { fields });
  const written = shootingScript.safeParse(dataIn(artifacts, 'script')).data;
  if (!written)
    throw new TaskError(
      "The script agent returned no shooting script. AGENT_URL_SCRIPT must name a Backline's.",
    );

  const unknown = Object.keys(prompts).find(
    (number) => prompts[number] && Number(number) > written.scenes.length,
  );
  // The order is at fault, so the song that it has had is charged.
  if (unknown)
    throw new RejectedError(
      `scenes: there is no scene ${unknown}. This video has ${written.scenes.length}. An empty prompt withdraws one.`,
    );
  const script = {
    ...written,
    scenes: written.scenes.map((scene) => ({ ...scene, prompt: prompts[scene.number] || scene.prompt })),
  };
  task.publish(dataArtifact('script', 'The storyboard', script));
  for (const artifact of artifacts) if (artifact.name === 'script.md') task.publish(artifact);

  const report = dataIn(artifacts, 'report');
  const providers = z.record(z.string(), z.string()).catch({}).parse(report.providers);
  return {
    script,
    provider: [...new Set(Object.values(providers))].join(', '),
    warnings: warningsIn.parse(report.warnings),
  };
}
