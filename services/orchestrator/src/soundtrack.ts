import { fileArtifact, importSong, isThinIdea, shorten, type Track, track } from '@backline/contracts';
import { lrcWarnings, readLrc, titleOfLrc } from '@backline/lyrics';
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

/** The user's own track with its beats found, or a new song from the song agent. */
export async function getSoundtrack(input: VideoInput, task: VideoTask): Promise<Soundtrack> {
  const { idea, title, tags, lyrics, duration } = input;
  const own = task.files.song;
  if (own) {
    const { track: measured, warnings } = await task.step(importSong, { file: own, seconds: duration });
    const lines = readLrc(lyrics ?? '', measured.seconds) ?? null;
    const words = {
      title:
        title ??
        (shorten(titleOfLrc(lyrics ?? '') ?? own.name.replace(/\.\w+$/, '').trim(), 80) || 'Untitled'),
      tags: tags ?? [],
      lyrics: lines?.map(({ text }) => text).join('\n') ?? lyrics ?? '',
    };
    return {
      ...measured,
      lines,
      ...words,
      sung: null,
      providers: { lyrics: lyrics ? 'user' : 'none', music: 'upload' },
      warnings: [...warnings, ...lrcWarnings(lyrics ?? '', measured.seconds)],
    };
  }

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
