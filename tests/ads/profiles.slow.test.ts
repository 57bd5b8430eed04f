import { PROFILE_NAMES, PROFILES, TONES } from '@backline/contracts';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { download, reportOf, statusText } from '../support/a2a.ts';
import { serve } from '../support/backline.ts';
import { freshEnvironment } from '../support/environment.ts';
import { expectToMeet } from '../support/meter.ts';
import { FFMPEG_BUILDS } from '../support/sound.ts';

const WORDS =
  `Spring sale at the garden centre. Roses, shrubs and seeds cost less this week! Six pots of basil are
  just $9.50, so stop by on Saturday. Kids plant a sunflower for free. Ask about delivery`.split(/\s+/);

const briefs = fc
  .record({
    duration: fc.oneof(
      fc.constantFrom(6, 15, 30, 60),
      fc.integer({ min: 60, max: 400 }).map((tenths) => tenths / 10),
    ),
    wordsPerSecond: fc.constantFrom(0.1, 0.8, 1.6, 2.1, 2.4, 2.7, 3.4),
    profile: fc.constantFrom(...PROFILE_NAMES),
    tone: fc.constantFrom(...TONES),
    voice: fc.constantFrom('rms', 'slt', 'awb', 'kal16'),
    music: fc.constantFrom('auto', 'auto', 'none'),
    legal: fc.constantFrom(undefined, 'Terms apply.'),
  })
  .map(({ wordsPerSecond, ...brief }) => {
    const copy = Array.from(
      { length: Math.ceil(brief.duration * wordsPerSecond) },
      (_, i) => WORDS[i % WORDS.length],
    );
    return { ...brief, business: 'Fern', copy: copy.join(' ') };
  });

it('has the profiles that the manual promises', () => {
  const row = ({ integratedLufs, maxTruePeakDbtp, sampleRate, ...more }) => [
    integratedLufs,
    maxTruePeakDbtp,
    sampleRate,
    more,
  ];
  expect(Object.fromEntries(Object.entries(PROFILES).map(([name, profile]) => [name, row(profile)]))).toEqual(
    {
      streaming: [-16, -2, 44_100, {}],
      'ebu-r128': [-23, -1, 48_000, { maxShortTermLufs: -18 }],
      'us-radio': [-16, -2, 48_000, {}],
      'us-public-radio': [-24, -2, 44_100, { maxSamplePeakDbfs: -3 }],
      podcast: [-16, -1, 44_100, {}],
    },
  );
});

it.each(FFMPEG_BUILDS)(
  'with %s FFmpeg, every ad meets its profile or says how many words must go',
  { timeout: 300_000 },
  async (FFMPEG_PATH) => {
    const { ad } = await serve(await freshEnvironment({ FFMPEG_PATH }));
    const completed = [];
    const property = fc.asyncProperty(briefs, async (brief) => {
      const task = await ad.send(brief);
      if (task.status.state === 'failed') {
        expect(statusText(task)).toMatch(/^copy: too long .* Cut about \d+ words/);
        expect(brief.copy.split(' ').length / brief.duration).toBeGreaterThan(1.5);
        return;
      }
      const { tempo, passed } = reportOf(task);
      expect([passed, tempo.main <= 1.15, tempo.legal <= 1.5]).toEqual([true, true, true]);
      for (const name of ['ad.mp3', 'ad.wav'])
        expectToMeet(await download(task, name), brief.profile, brief.duration);
      completed.push(brief.profile);
    });
    await fc.assert(property, { seed: 128, numRuns: 14, endOnFailure: true });
    expect(new Set(completed).size).toBe(PROFILE_NAMES.length);
  },
);
