import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { createAdAgent } from '@backline/ad-agent';
import { parseConfig } from '@backline/config';
import { speak } from '@backline/contracts';
import { Ffmpeg } from '@backline/media';
import { runDirectly, stepsIn } from '../direct-steps.ts';
import { median, printFigure, ROUNDS, secondsFor } from '../figures.ts';
import { finish } from '../launch.ts';
import { type Answer, completionOf, withSlowProvider } from '../slow-providers.ts';
import { onCluster } from './cluster.ts';

/** Short, so that there is little rendering for the engine's own time to hide behind. */
const BRIEF = {
  business: 'Acme',
  copy: 'Half price on Friday.',
  legal: 'Terms apply.',
  duration: 6,
  music: 'none',
};
const LATENCY_MS = 1000;

export function benchCriticalPath(): Promise<void> {
  return onCluster(async (cluster) => {
    const { folder } = cluster;
    const ffmpeg = new Ffmpeg(undefined);
    const casting = { provider: 'offline', voice: 'rms' };
    const { take } = await stepsIn(folder, ffmpeg)(speak, {
      text: BRIEF.copy,
      language: 'en',
      casting,
      delivery: 'friendly',
    });
    const recording = await readFile(join(folder, take.file.key));
    const answer: Answer = (path) =>
      path.includes('speech') ? recording : completionOf({ script: `Acme. ${BRIEF.copy}` });

    await withSlowProvider(LATENCY_MS, answer, async (url) => {
      const env = {
        BACKLINE_SPEECH: 'openai',
        BACKLINE_LISTEN: 'off',
        OPENAI_API_KEY: 'none',
        OPENAI_BASE_URL: url,
        OPENAI_SPEECH_API_KEY: 'none',
        OPENAI_SPEECH_BASE_URL: url,
      };
      const config = parseConfig(env);
      const gateway = await cluster.gateway('ours', env);
      const direct: number[] = [];
      const ours: number[] = [];
      // The first round warms both up.
      for (let round = 0; round <= ROUNDS; round++) {
        direct.push(
          await secondsFor(() => runDirectly(createAdAgent(config), BRIEF, stepsIn(folder, ffmpeg, config))),
        );
        ours.push(await secondsFor(() => finish(gateway, 'ad', BRIEF)));
      }
      const [path, task] = [median(direct.slice(1)), median(ours.slice(1))];
      console.log(`\nA 6 s ad with text and speech providers of ${LATENCY_MS} ms, median of ${ROUNDS}`);
      printFigure('its critical path: the steps, called directly', path, 's');
      printFigure('request to final event', task, 's');
      printFigure('ratio', task / path, '', 1.1);
    });
  });
}
