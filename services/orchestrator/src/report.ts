import {
  type AgentResult,
  type assembleVideo,
  dataArtifact,
  fileArtifact,
  type StepOutput,
} from '@backline/contracts';
import { type Item, totalOf } from './estimate.ts';
import type { Footage, Made } from './filming.ts';
import type { VideoInput, VideoTask } from './input.ts';
import type { Soundtrack } from './soundtrack.ts';
import type { Storyboard } from './storyboard.ts';

export interface Production {
  input: VideoInput;
  song: Soundtrack;
  storyboard: Storyboard;
  costs: Item[];
  footage: Footage;
  assembled: StepOutput<typeof assembleVideo>;
}

export function deliver(
  task: VideoTask,
  { input, song, storyboard, costs, footage, assembled }: Production,
): AgentResult {
  const { video, poster, captions, measured, cuts, checks } = assembled;
  const images = [...footage.references, ...footage.scenes.map(({ keyframe }) => keyframe)];
  const clips = footage.scenes.map(({ clip }) => clip);
  const makersOf = (made: Made[]): string => [...new Set(made.map(({ provider }) => provider))].join(', ');
  const guessed =
    song.lyrics && !song.lines
      ? ['The timing of the lyrics is not known, so the captions are spread evenly over the song.']
      : [];
  const warnings = [
    ...[song, storyboard, ...images, ...clips, assembled].flatMap((part) => part.warnings),
    ...guessed,
  ];

  const report = {
    taskId: task.id,
    revises: task.revised?.id ?? null,
    title: song.title,
    aspect: input.aspect,
    song: { duration: song.seconds, tempo: song.tempo, sung: song.sung },
    scenes: footage.scenes.map(({ start, end }, index) => ({
      number: index + 1,
      start,
      end,
      firstFrame: cuts[index],
    })),
    measured,
    checks,
    estimate: { ...totalOf(costs), items: costs },
    providers: {
      ...song.providers,
      script: storyboard.provider,
      images: makersOf(images),
      clips: makersOf(clips),
    },
    warnings,
    passed: checks.every(({ passed }) => passed),
  };
  return {
    summary: [
      `"${song.title}": ${measured.videoSeconds.toFixed(2)} s, ${measured.width}×${measured.height}, ${clips.length} scenes.`,
      ...(song.sung === false && song.lyrics
        ? ['The song is unsung: the offline composer gives the melody to an instrument.']
        : []),
      ...warnings.map((warning) => `Warning: ${warning}`),
    ].join('\n'),
    artifacts: [
      fileArtifact(video, 'The music video'),
      fileArtifact(poster, 'Its poster'),
      fileArtifact(captions, 'Its captions'),
      dataArtifact('report', 'How the video measures, and who made each part', report),
    ],
  };
}
