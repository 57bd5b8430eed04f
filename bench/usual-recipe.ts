import { createAdAgent } from '@backline/ad-agent';
import { parseConfig } from '@backline/config';
import { masterAd, type StepInput } from '@backline/contracts';
import { Ffmpeg } from '@backline/media';
import { type RunStep, runDirectly, stepsIn } from './direct-steps.ts';
import { BRIEF, inTemporaryFolder, median, NO_MODELS, printFigure, ROUNDS, secondsFor } from './figures.ts';

type Order = StepInput<typeof masterAd>;

const config = parseConfig(NO_MODELS);
const signal = new AbortController().signal;

export interface Contest {
  folder: string;
  /** The variables that make a Backline process use the same FFmpeg as the baseline. */
  env: Record<string, string>;
  run: RunStep;
  order: Order;
  /** Times `work` and the baseline turn about, and prints both. */
  race(name: string, aim: number, work: () => Promise<unknown>): Promise<void>;
}

/** The baseline of everything about ads: a ducked mix, two passes of `loudnorm` and an MP3, on each FFmpeg. */
export async function againstUsualRecipe(
  title: string,
  use: (contest: Contest) => Promise<void>,
): Promise<void> {
  const hasOwn = (await new Ffmpeg(undefined).build()).source === 'system';
  for (const FFMPEG_PATH of hasOwn ? ['ffmpeg', 'packaged'] : ['packaged']) {
    const ffmpeg = new Ffmpeg(FFMPEG_PATH);
    await inTemporaryFolder(async (folder) => {
      const run = stepsIn(folder, ffmpeg);
      const order = await orderOfAnAd(run);
      async function race(name: string, aim: number, work: () => Promise<unknown>): Promise<void> {
        const ours: number[] = [];
        const usual: number[] = [];
        for (let round = 0; round < ROUNDS; round++) {
          ours.push(await secondsFor(work));
          usual.push(await secondsFor(() => usualRecipe(ffmpeg, order, folder)));
        }
        printFigure('mix + two-pass loudnorm + MP3', median(usual), 's');
        printFigure(name, median(ours), 's');
        printFigure('ratio', median(ours) / median(usual), '', aim);
      }
      console.log(`\n${title}, on FFmpeg ${(await ffmpeg.build()).version}, median of ${ROUNDS}`);
      await use({ folder, env: { FFMPEG_PATH }, run, order, race });
    });
  }
}

/** Runs the real agent once, to learn what it asks of the mastering. */
async function orderOfAnAd(run: RunStep): Promise<Order> {
  const inputs = new Map<string, unknown>();
  await runDirectly(createAdAgent(config), BRIEF, (step, input) => {
    inputs.set(step.name, input);
    return run(step, input);
  });
  return masterAd.input.parse(inputs.get(masterAd.name));
}

async function usualRecipe(
  ffmpeg: Ffmpeg,
  { main, legal = main, bed, seconds }: Order,
  folder: string,
): Promise<void> {
  const options = { signal, folder };
  const stereo = 'aformat=sample_fmts=fltp:sample_rates=44100:channel_layouts=stereo';
  const delay = (start: number): string => `adelay=${Math.round(start * 1000)}|${Math.round(start * 1000)}`;
  const graph = [
    `[0]${stereo},${delay(main.start)},apad[main]`,
    `[1]${stereo},${delay(legal.start)},apad[legal]`,
    `[main][legal]amix,${stereo},asplit[voice][key]`,
    `[2]${stereo}[bed]`,
    `[bed][key]sidechaincompress=threshold=0.03:ratio=8,${stereo}[ducked]`,
    '[ducked][voice]amix=duration=first',
  ];
  const inputs = [main.take.file, legal.take.file, bed].flatMap((file) => ['-i', String(file?.key)]);
  await ffmpeg.run(
    [...inputs, '-filter_complex', graph.join(';'), '-t', String(seconds), 'mix.wav'],
    options,
  );

  const loudnorm = 'loudnorm=I=-16:TP=-2:LRA=11';
  const { stderr } = await ffmpeg.run(
    ['-i', 'mix.wav', '-af', `${loudnorm}:print_format=json`, '-f', 'null', '-'],
    options,
    'info',
  );
  const first: Record<string, string> = JSON.parse(
    stderr.slice(stderr.lastIndexOf('{'), stderr.lastIndexOf('}') + 1),
  );
  const measured = `measured_I=${first.input_i}:measured_TP=${first.input_tp}:measured_LRA=${first.input_lra}:measured_thresh=${first.input_thresh}`;
  await ffmpeg.run(
    [
      '-i',
      'mix.wav',
      '-af',
      `${loudnorm}:${measured}:linear=true`,
      '-ar',
      '44100',
      '-b:a',
      '192k',
      'usual.mp3',
    ],
    options,
  );
}
