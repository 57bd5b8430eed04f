import { stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { assembleVideo, FRAME_RATE, type StepInput, type StoredFile } from '@backline/contracts';
import { Ffmpeg } from '@backline/media';
import { X264_SETTINGS } from '@backline/render-worker';
import { stepsIn } from './direct-steps.ts';
import { inTemporaryFolder, printFigure, secondsFor } from './figures.ts';
import { cpuSeconds, watchMemory } from './memory.ts';

const SCENES = 36;
/** A twelfth of the scenes, and still enough to fill every lane. */
const FEW_SCENES = 3;
const SCENE_SECONDS = 5;

const slowZoom = (size: string, rate: number): string =>
  `mandelbrot=${size}:start_scale=0.4,trim=end_frame=1,zoompan=z=1+on/600:d=${SCENE_SECONDS * rate}:s=${size}:fps=${rate}`;
/** Moving pictures with no grain, which would slow x264 and so flatter the ratio. Half need scaling. */
const SOURCES = [
  slowZoom('1280x720', 24),
  'testsrc2=1280x720:24',
  slowZoom('1920x1080', 24),
  'testsrc2=960x540:30',
];

/** Our assembly, checks included, against one FFmpeg that only encodes the same pictures. */
export function benchAssembly(): Promise<void> {
  return inTemporaryFolder(async (folder) => {
    const ffmpeg = new Ffmpeg(process.env.FFMPEG_PATH);
    const options = { signal: new AbortController().signal, folder, timeoutMs: 1_800_000 };
    const command = (...args: string[]): Promise<unknown> => ffmpeg.run(args, options);
    await makeInputs(command, folder);

    const run = stepsIn(folder, ffmpeg);
    const few = await costOf(async () => run(assembleVideo, await orderOf(FEW_SCENES, folder)));
    const ours = await costOf(async () => run(assembleVideo, await orderOf(SCENES, folder)));
    const bare = await costOf(() => command('-i', 'conformed.mp4', ...X264_SETTINGS, 'bare.mp4'));

    const { source, version } = await ffmpeg.build();
    console.log(
      `\nAssembling ${SCENES} clips into three minutes at 720p on the ${source} FFmpeg (${version})`,
    );
    printFigure('one bare x264 encode (medium, CRF 21)', bare.seconds, 's');
    printFigure('ours, with sound, poster and checks', ours.seconds, 's');
    printFigure('ratio', ours.seconds / bare.seconds, '', 1.05);
    if (few.megabytes === undefined || ours.megabytes === undefined) return;
    printFigure('ratio of processor time', ours.cpu / bare.cpu, '');
    printFigure(`peak memory with children, ${FEW_SCENES} scenes`, few.megabytes, 'MB');
    printFigure(`peak memory with children, ${SCENES} scenes`, ours.megabytes, 'MB');
    // The margin is for which clips happen to be in the encoders together.
    printFigure('ratio', ours.megabytes / few.megabytes, '', 1.1);
  });
}

async function costOf(
  work: () => Promise<unknown>,
): Promise<{ seconds: number; cpu: number; megabytes: number | undefined }> {
  const stopWatching = watchMemory(process.pid);
  const before = cpuSeconds(process.pid);
  const seconds = await secondsFor(work);
  return { seconds, cpu: cpuSeconds(process.pid) - before, megabytes: stopWatching()?.withChildren };
}

async function makeInputs(command: (...args: string[]) => Promise<unknown>, folder: string): Promise<void> {
  const asDelivered = [...X264_SETTINGS, '-preset', 'veryfast', '-t', String(SCENE_SECONDS)];
  await Promise.all([
    ...SOURCES.map(async (source, index) => {
      await command('-f', 'lavfi', '-i', source, ...asDelivered, `${index}.mp4`);
      const conform = ['-vf', `fps=${FRAME_RATE},scale=1280:720`];
      await command('-i', `${index}.mp4`, ...conform, ...asDelivered, `conformed-${index}.mp4`);
    }),
    ...[FEW_SCENES, SCENES].map((scenes) =>
      command(
        '-f',
        'lavfi',
        '-i',
        `anoisesrc=d=${scenes * SCENE_SECONDS}:c=pink:r=44100:seed=1`,
        '-ac',
        '2',
        `song-${scenes}.mp3`,
      ),
    ),
  ]);
  const list = Array.from({ length: SCENES }, (_, index) => `file conformed-${index % SOURCES.length}.mp4\n`);
  await writeFile(join(folder, 'list.txt'), list.join(''));
  await command('-f', 'concat', '-i', 'list.txt', '-c', 'copy', 'conformed.mp4');
}

async function orderOf(count: number, folder: string): Promise<StepInput<typeof assembleVideo>> {
  async function stored(key: string, mediaType: string): Promise<StoredFile> {
    return { key, name: key, mediaType, bytes: (await stat(join(folder, key))).size };
  }
  const scenes = await Promise.all(
    Array.from({ length: count }, async (_, index) => ({
      start: index * SCENE_SECONDS,
      end: (index + 1) * SCENE_SECONDS,
      clip: await stored(`${index % SOURCES.length}.mp4`, 'video/mp4'),
    })),
  );
  return {
    title: 'Night Trains',
    song: await stored(`song-${count}.mp3`, 'audio/mpeg'),
    aspect: '16:9',
    scenes,
    captions: scenes.map(({ start, end }) => ({ start, end, text: 'The last train hums through the rain' })),
    burnCaptions: false,
  };
}
