// The fixture is a backup that 353187e made, and must never be made again. It has three ads with a model's script:
// `flite` in the offline voice, `paid` in a speech server's, and `halfway`, killed while its legal text was being read.
import { installedFile } from '@backline/config';
import { extract } from 'tar';
import { describe, expect, it } from 'vitest';
import { download, reportOf } from './support/a2a.ts';
import { backline, serve } from './support/backline.ts';
import { temporaryFolder } from './support/cleanup.ts';
import { startChat, startOpenAiSpeech } from './support/doubles/openai.ts';
import { freshEnvironment } from './support/environment.ts';
import { bursts } from './support/meter.ts';

const backup = temporaryFolder();
await extract({ file: installedFile('tests/fixtures/ads-of-format-1.tar.gz'), cwd: backup });

async function upgraded(settings) {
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

  it("keep Flite's voice through revisions, where a new ad would have the local one", async () => {
    const chat = await startChat();
    const { ad } = await upgraded({ ...chat.env, BACKLINE_SPEECH: 'local' });
    const FLITE = { voice: 'rms', providers: { speech: 'offline', legal: 'offline' } };

    const first = await ad.send({ revise: 'flite', legal: 'Ends Friday.' });
    expect([reportOf(first), chat.requests]).toMatchObject([FLITE, []]);
    expect(reportOf(await ad.send({ revise: first.id, copy: 'Warm rolls.' }))).toMatchObject(FLITE);
  });
});
