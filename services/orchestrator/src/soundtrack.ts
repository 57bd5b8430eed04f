import {
  fileArtifact,
  importSong,
  isThinIdea,
  type StoredFile,
  shorten,
  type Track,
  track,
} from '@backline/contracts';
import { readLyrics, titleOfLrc } from '@backline/lyrics';
import { z } from 'zod';
import type { VideoInput, VideoTask } from './input.ts';
import { dataIn, fileIn, providerIn, warningsIn } from './results.ts';

export const DEFAULT_SECONDS = 60;

export interface Soundtrack extends Track {
  title: string;
  tags: string[];
  lyrics: string;
  /** Null if nobody has said. */
  sung: boolean | null;
  providers: { lyrics: string; music: string };
  warnings: string[];
}

const songReport = z.object({
  title: z.string().catch('Untitled'),
  tags: z.array(z.string()).catch([]),
  lyrics: z.string().catch(''),
  sung: z.boolean().nullable().catch(null),
  providers: z.object({ text: providerIn, music: providerIn }).catch({ text: 'remote', music: 'remote' }),
  warnings: warningsIn,
});

export async function askForIdea({ idea, lyrics }: VideoInput, task: VideoTask): Promise<void> {
  if (isThinIdea(idea) && !lyrics && !task.files.song)
    await task.ask('idea', 'What should the song and its video be about? A sentence will do.');
}

export function getSoundtrack(input: VideoInput, task: VideoTask): Promise<Soundtrack> {
  const { song } = task.files;
  return song ? ownTrack(song, input, task) : newSong(input, task);
}

async function ownTrack(
  file: StoredFile,
  { title, tags = [], lyrics: typed = '', duration }: VideoInput,
  task: VideoTask,
): Promise<Soundtrack> {
  const { track: measured, warnings } = await task.step(importSong, { file, seconds: duration });
  const { lyrics, lines = null, warnings: omissions } = readLyrics(typed, measured.seconds);
  const foundTitle = titleOfLrc(typed) ?? file.name.replace(/\.\w+$/, '').trim();
  return {
    ...measured,
    lines,
    title: title ?? (shorten(foundTitle, 80) || 'Untitled'),
    tags,
    lyrics,
    sung: null,
    providers: { lyrics: typed ? 'user' : 'none', music: 'upload' },
    warnings: [...warnings, ...omissions],
  };
}

async function newSong(
  { idea, title, tags, lyrics, duration }: VideoInput,
  task: VideoTask,
): Promise<Soundtrack> {
  const { artifacts } = await task.call('song', {
    fields: { idea, title, tags, lyrics, duration: duration ?? DEFAULT_SECONDS },
  });
  const file = fileIn(artifacts, 'audio', 'song');
  task.publish(fileArtifact({ ...file, name: 'song.mp3' }, 'The song'));
  const data = dataIn(artifacts, 'report');
  const { providers, ...words } = songReport.parse(data);
  // A song agent other than ours gives no beats.
  const measured =
    track.safeParse({ ...data, file, seconds: data.duration }).data ??
    (await task.step(importSong, { file })).track;
  return { ...measured, ...words, providers: { lyrics: providers.text, music: providers.music } };
}
