import {
  type Agent,
  type AgentResult,
  assembleVideo,
  checkAssembly,
  defineAgent,
  makeClip,
  SOUND_TYPES,
  songFieldsIn,
} from '@backline/contracts';
import { spreadLyrics } from '@backline/lyrics';
import { campaignSkill } from './campaign/agent.ts';
import { classify } from './classify.ts';
import {
  describe,
  dollarsToFilm,
  estimateVideo,
  filmingCosts,
  getApproval,
  isOver,
  type Pricing,
  writingCosts,
} from './estimate.ts';
import { cardsFor, film } from './filming.ts';
import { type VideoInput, type VideoTask, videoInput } from './input.ts';
import { keepsResultsOf } from './keeps.ts';
import { reply } from './reply.ts';
import { deliver } from './report.ts';
import { route } from './route.ts';
import { askForIdea, DEFAULT_SECONDS, getSoundtrack } from './soundtrack.ts';
import { getStoryboard } from './storyboard.ts';

export function createOrchestrator(pricing: Pricing): Agent<typeof videoInput> {
  return defineAgent({
    name: 'orchestrator',
    title: 'Backline music video',
    description:
      'Turns a prompt into a finished music video: song, script, pictures, clips and assembly. A request for an ad, a campaign, a song, a script, a picture, an audience or a mood goes to the agent for that.',
    skills: [
      {
        id: 'music-video-orchestration',
        tags: ['video', 'music'],
        examples: ['a synthwave music video about night trains'],
      },
      campaignSkill,
    ],
    outputTypes: ['video/mp4', 'audio/mpeg', 'image/jpeg', 'text/vtt', 'application/json'],
    input: videoInput,
    files: { song: { description: 'Your own track', mediaTypes: SOUND_TYPES } },
    uninherited: ['approved', 'approvedSong'],
    approvals: ['approved', 'approvedSong'],
    estimate: (input, _, { song }) => estimateVideo(pricing, input, song !== undefined),
    recalls: [makeClip],
    keeps: keepsResultsOf('text', 'music', 'picture'),
    fromText: songFieldsIn,
    route,
    reply,
    classify,
    run: (input, task) => makeVideo(input, task, pricing),
  });
}

async function makeVideo(input: VideoInput, task: VideoTask, pricing: Pricing): Promise<AgentResult> {
  await askForIdea(input, task);
  const writing = writingCosts(pricing, task.files.song ? undefined : (input.duration ?? DEFAULT_SECONDS));
  task.progress(`Song and script: ${describe(writing)}.`);
  // Scenes are cut on the song's beats, so there is no storyboard to show before this much is spent.
  if (isOver(writing, input) && !input.approved)
    await getApproval(
      task,
      input,
      'approvedSong',
      `The song and script alone are past maxCost: ${describe(writing)}.`,
    );

  await task.step(checkAssembly, { burnCaptions: input.burnCaptions });
  const song = await getSoundtrack(input, task);
  const storyboard = await getStoryboard(input, song, task);
  const { script } = storyboard;

  const filming = filmingCosts(pricing, script);
  const costs = [...writing, ...filming];
  const estimate = `Filming ${script.scenes.length} scenes: ${describe(filming)}. In all: ${describe(costs)}.`;
  task.progress(estimate, { dollars: dollarsToFilm(pricing, script, input, task) });
  if (input.approve || (filming.length > 0 && isOver(costs, input)))
    await getApproval(task, input, 'approved', `The storyboard is ready. ${estimate}`);

  const footage = await film(task, script, input.aspect, cardsFor(pricing, input));
  const assembled = await task.step(assembleVideo, {
    title: song.title,
    song: song.file,
    aspect: input.aspect,
    scenes: footage.scenes.map(({ start, end, clip }) => ({ start, end, clip: clip.file })),
    captions: song.lines ?? spreadLyrics(song.lyrics, song.seconds).lines,
    burnCaptions: input.burnCaptions,
  });
  return deliver(task, { input, song, storyboard, costs, footage, assembled });
}
