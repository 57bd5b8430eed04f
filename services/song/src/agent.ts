import {
  type AgentResult,
  dataArtifact,
  defineAgent,
  fileArtifact,
  isThinIdea,
  makeSong,
  SONG_SECONDS,
  saveDocument,
  secondsField,
  songFields,
  songFieldsIn,
  type TaskContext,
  TaskError,
  writeSong,
} from '@backline/contracts';
import { isLrc, writeLrc } from '@backline/lyrics';
import { z } from 'zod';

const INSTRUMENTAL = /\b(instrumental(?! (break|solo|intro|outro|bridge))|(no|without) (vocals|lyrics))\b/i;

export const songInput = z.object({
  ...songFields,
  lyrics: songFields.lyrics
    .refine(
      (lyrics) => !isLrc(lyrics ?? ''),
      'has LRC time stamps, which only a finished track can have. Take them out, or give the track as song.',
    )
    .describe('The lyrics, kept as typed, with tags such as [Chorus] if you like'),
  duration: secondsField(SONG_SECONDS)
    .default(120)
    .describe(`The length, from ${SONG_SECONDS.min} to ${SONG_SECONDS.max} seconds`),
});
type SongInput = z.output<typeof songInput>;

export const songAgent = defineAgent({
  name: 'song',
  title: 'Backline song',
  description:
    'Turns an idea, and any of a title, tags and lyrics, into a song, with its tempo, beats, sections and timed lyrics.',
  skills: [
    { id: 'generate-song', tags: ['audio', 'music', 'song'], examples: ['a slow waltz about lighthouses'] },
  ],
  outputTypes: ['audio/mpeg', 'application/json', 'text/plain'],
  input: songInput,
  estimate: ({ duration }, prices) => prices.text + prices.music(duration),
  fromText: songFieldsIn,
  run: makeTheSong,
});

async function makeTheSong(
  { idea = '', duration: seconds, ...given }: SongInput,
  task: TaskContext<SongInput>,
): Promise<AgentResult> {
  if (INSTRUMENTAL.test([idea, given.tags].join())) given.lyrics ??= '';
  // An instrumental needs no subject, only a style.
  if (isThinIdea(idea) && !given.lyrics && !(given.lyrics === '' && given.tags))
    await task.ask('idea', 'What should the song be about, and in what style? A sentence will do.');

  const whole = writeSong.output.safeParse({ ...given, provider: 'user', warnings: [] }).data;
  const { title, tags, lyrics, ...writer } =
    whole ?? (await task.step(writeSong, { idea, seconds, ...given }));
  const { takes, sung, ...musician } = await task.step(makeSong, { title, tags, lyrics, seconds });
  const [best, ...others] = takes;
  if (!best) throw new TaskError(`${musician.provider} gave no take.`);

  const { file, seconds: duration, tempo, beats, sections, lines } = best;
  const lrc = lines?.length ? writeLrc(title, lines) : null;
  const saved =
    lrc &&
    (await task.step(
      saveDocument,
      { name: 'song.lrc', mediaType: 'text/plain', text: lrc },
      'Saving the timed lyrics',
    ));
  const warnings = [...writer.warnings, ...musician.warnings];
  const report = {
    taskId: task.id,
    ...{ title, tags, lyrics, duration, tempo, beats, sections, lines, lrc, sung },
    takes: takes.map((take) => ({ name: take.file.name, duration: take.seconds, tempo: take.tempo })),
    providers: { text: writer.provider, music: musician.provider },
    models: { text: writer.model, music: musician.model },
    warnings,
  };
  return {
    summary: [
      `"${title}": ${duration.toFixed(1)} s${tempo ? ` at ${Math.round(tempo)} BPM` : ''}, ${tags.join(', ')}.`,
      ...(sung || !lyrics ? [] : ['It is unsung: the offline composer gives the melody to an instrument.']),
      ...warnings.map((warning) => `Warning: ${warning}`),
    ].join('\n'),
    artifacts: [
      fileArtifact({ ...file, name: 'song.mp3' }, 'The song'),
      ...others.map((take, index) =>
        fileArtifact({ ...take.file, name: `song-${index + 2}.mp3` }, 'Another take'),
      ),
      ...(saved ? [fileArtifact(saved.file, 'The timed lyrics')] : []),
      dataArtifact('report', 'The words, the timing, and who made each part', report),
    ],
  };
}
