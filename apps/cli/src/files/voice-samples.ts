import { resolve } from 'node:path';
import type { Config } from '@backline/config';
import { InputError } from '@backline/contracts';
import { Ffmpeg } from '@backline/media';
import { firstProvider, sampleVoice } from '@backline/speech-worker';
import { printNote } from '../terminal/output.ts';
import { checkWritable } from './save-results.ts';
import { slug } from './slug.ts';
import { writeWholeFile } from './whole-file.ts';

/** Writes an MP3 of each voice, or of the named ones. @returns their paths, by the voices' ids. */
export async function writeSamples(
  config: Config,
  names: string[],
  folder: string,
  signal: AbortSignal,
): Promise<Map<string, string>> {
  const provider = firstProvider(config);
  const all = await provider.voices(signal);
  if (names.length === 0 && 'baseUrl' in config.speech[0]) {
    throw InputError.of(
      'sample',
      `each sample is a call to ${provider.name}, which may charge for it. Name the voices, as in --sample ${all[0]?.name ?? 'NAME'}.`,
    );
  }
  const ids =
    names.length > 0
      ? await Promise.all(names.map((name) => provider.chooseVoice(name, signal)))
      : all.map(({ id }) => id);
  await checkWritable(folder);
  const ffmpeg = new Ffmpeg(config.ffmpegPath);
  const context = { signal, report: async (text: string) => printNote(text) };
  const paths = new Map<string, string>();
  for (const id of ids) {
    const path = resolve(folder, `${/^[\w-]+$/.test(id) ? id : slug(id)}.mp3`);
    await writeWholeFile(path, await sampleVoice(provider, id, ffmpeg, context));
    paths.set(id, path);
  }
  return paths;
}
