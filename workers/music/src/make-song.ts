import type { Chain, MusicSettings } from '@backline/config';
import type { makeSong, StepContext, StepInput, StepOutput, Track } from '@backline/contracts';
import { readStanzas } from '@backline/lyrics';
import type { Ffmpeg } from '@backline/media';
import { withFallback } from '@backline/providers';
import { decodeTrack, measureTrack, secondsOf } from './measure.ts';
import { asMp3, encodeMp3 } from './mp3.ts';
import { composeOfflineSong } from './offline-song.ts';
import { musicProvider, type RemoteMusic } from './providers/index.ts';
import type { MusicOrder } from './providers/music-provider.ts';
import { collectUsable } from './recordings.ts';
import { sectionsFrom } from './sections.ts';

/** How far a take may be from the asked length without a warning. */
const LENGTH_TOLERANCE = 0.1;

type Song = Pick<StepOutput<typeof makeSong>, 'takes' | 'sung' | 'warnings'>;

export function produceSong(
  providers: Chain<MusicSettings>,
  ffmpeg: Ffmpeg,
  order: StepInput<typeof makeSong>,
  context: StepContext,
): Promise<StepOutput<typeof makeSong>> {
  return withFallback(providers, context, (provider) =>
    provider.name === 'offline'
      ? offlineSong(ffmpeg, order, context)
      : boughtSong(provider, ffmpeg, order, context),
  );
}

async function offlineSong(ffmpeg: Ffmpeg, order: MusicOrder, context: StepContext): Promise<Song> {
  const { wavPath, tempo, beats, sections, lines, warnings } = await composeOfflineSong(order, context);
  const mp3 = await encodeMp3(ffmpeg, wavPath, { tags: tagsOf(order) }, context);
  const seconds = secondsOf(await decodeTrack(ffmpeg, mp3, context));
  const file = await storeTake(mp3, 0, context);
  const take = { file, seconds, tempo, beats, sections: sectionsFrom(sections, seconds), lines };
  return { takes: [take], sung: false, warnings };
}

function boughtSong(
  provider: RemoteMusic,
  ffmpeg: Ffmpeg,
  order: MusicOrder,
  context: StepContext,
): Promise<Song> {
  return musicProvider(provider)(order, context, async (recordings) => {
    const { results, failures } = await collectUsable(
      provider.name,
      recordings,
      async (bytes, { timing }) => {
        const samples = await decodeTrack(ffmpeg, bytes, context);
        const { warnings = [], ...known } = await timing();
        const mp3 = await asMp3(ffmpeg, bytes, { tags: tagsOf(order) }, context);
        const measured = await measureTrack(samples, known, context);
        return { mp3, measured, warnings, miss: Math.abs(measured.seconds - order.seconds) };
      },
    );
    const [nearest] = results.sort((a, b) => a.miss - b.miss);
    const takes: Track[] = [];
    for (const { mp3, measured } of results) {
      takes.push({ ...measured, file: await storeTake(mp3, takes.length, context) });
    }

    const warnings = [
      ...failures.map((failure) => `One of ${recordings.length} takes was lost. ${context.redact(failure)}`),
      // Only of the take that is used: the others' would read as if they were about it.
      ...nearest.warnings,
    ];
    if (nearest.miss > order.seconds * LENGTH_TOLERANCE) {
      const length = nearest.measured.seconds.toFixed(1);
      warnings.push(
        `${provider.name} made the song ${length} s long, where ${order.seconds} s was asked for.`,
      );
    }
    return { takes, sung: readStanzas(order.lyrics).some(({ lines }) => lines.length > 0), warnings };
  });
}

function tagsOf({ title, tags }: MusicOrder): Record<string, string> {
  return { title, genre: tags.join(', '), comment: 'Made with Backline' };
}

function storeTake(mp3: Buffer, index: number, context: StepContext): Promise<Track['file']> {
  return context.storeFile(index === 0 ? 'song.mp3' : `song-${index + 1}.mp3`, 'audio/mpeg', mp3);
}
