// The fixtures are backups that 353187e made, and must never be made again. `ads` has three ads with a model's script:
// `flite` in the offline voice, `paid` in a speech server's, and `halfway`, killed while its legal text was being read.
// `figures` has one paid ad, whose figures that release put into other words than this one does.
import { installedFile } from '@backline/config';
import { extract } from 'tar';
import { describe, expect, it } from 'vitest';
import { download, reportOf } from '../support/a2a.ts';
import { backline, serve } from '../support/backline.ts';
import { temporaryFolder } from '../support/cleanup.ts';
import { startChat, startOpenAiSpeech } from '../support/doubles/openai.ts';
import { freshEnvironment } from '../support/environment.ts';
import { bursts } from '../support/meter.ts';

async function upgraded(settings, fixture = 'ads') {
  const backup = temporaryFolder();
  await extract({ file: installedFile(`tests/fixtures/${fixture}-of-format-1.tar.gz`), cwd: backup });
  const env = await freshEnvironment(settings);
  expect(await backline(['restore', backup], env)).toMatchObject({ code: 0 });
  return serve(env);
}

describe('ads of format 1', () => {
  it('go on, and are revised, without buying anything again', async () => {
    const [chat, speech] = [await startChat(), await startOpenAiSpeech()];
    const { ad } = await upgraded({ ...chat.env, ...speech.env });

    const resumed = await ad.settled('halfway');
    expect(reportOf(resumed).script.display).toBe('Halfway. Fresh bread.');
    expect(bursts(await download(resumed, 'ad.mp3'))).toHaveLength(5);
    expect(reportOf(await ad.send({ revise: 'paid', profile: 'podcast' })).providers.speech).toBe('openai');
    expect([chat.requests, speech.requests.map(({ body }) => body.input)]).toEqual([[], ['Ends soon.']]);
  });

  it('keep a paid read whose figures would now be worded otherwise, and say so', async () => {
    const [chat, speech] = [await startChat(), await startOpenAiSpeech()];
    const { ad } = await upgraded({ ...chat.env, ...speech.env }, 'figures');

    const kept = await ad.send({ revise: 'figures', profile: 'podcast' });
    expect([chat.requests, speech.requests, reportOf(kept).script.spoken]).toEqual([
      [],
      [],
      'Acme. A five hotel.',
    ]);
    expect(reportOf(kept).warnings.join()).toContain('would say: "Acme. A five-star hotel."');

    await ad.send({ revise: kept.id, legal: 'Valid 3/4 to 3/9.' });
    expect(speech.requests.map(({ body }) => body.input)).toEqual(['Valid March fourth to March ninth.']);
  });

  it("keep Flite's voice through revisions, where a new ad would have the local one", async () => {
    const chat = await startChat();
    const { ad } = await upgraded({ ...chat.env, BACKLINE_SPEECH: 'local' });
    const FLITE = { voice: 'rms', providers: { speech: 'offline', legal: 'offline' } };

    const first = await ad.send({ revise: 'flite', legal: 'Ends Friday.' });
    expect([reportOf(first), chat.requests]).toMatchObject([FLITE, []]);
    expect(reportOf(await ad.send({ revise: first.id, copy: 'Warm rolls.' }))).toMatchObject(FLITE);
  });
});
