import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, describe, expect, it } from 'vitest';
import { data, download, file, message, reportOf, statusText, text } from '../support/a2a.ts';
import { backline, serve } from '../support/backline.ts';
import { temporaryFolder } from '../support/cleanup.ts';
import { openAiError, startOpenAiSpeech } from '../support/doubles/openai.ts';
import { freshEnvironment } from '../support/environment.ts';
import { expectToMeet } from '../support/meter.ts';
import { BAKERY, pdf, SCAN, write } from '../support/pdf.ts';

const speech = await startOpenAiSpeech();
const env = await freshEnvironment({ ...speech.env, OPENAI_SPEECH_MODEL: 'gpt-4o-mini-tts' });
const { ad, orchestrator, url } = await serve(env);
beforeEach(() => void speech.reset());

const SHORT = { duration: 6, music: 'none' };
const spoken = () => speech.requests.flatMap(({ body }) => body.input ?? []);
const requestFor = (words) => speech.requests.find(({ body }) => body.input?.includes(words)).body;

describe('a flyer', () => {
  it('needs no label or agent, is abridged to the slot, and yields to typed fields', async () => {
    const unlabelled = { ...file('sale', pdf([BAKERY])), metadata: undefined };
    const first = await orchestrator.result(
      'tasks/send',
      message([data({ duration: 9, music: 'none' }), text('Here is our flyer.'), unlabelled]),
    );
    expect(reportOf(first)).toMatchObject({
      business: 'Quay Bakery',
      script: { display: expect.stringMatching(/two pies for \$5\. Call Quay Bakery at 555-0142\./) },
      legal: { display: 'Ends May 3.' },
      flyer: {
        extracted: { offer: 'Two pies for $5.' },
        pages: ['text'],
        provider: 'offline',
        overridden: [],
      },
      warnings: [expect.stringMatching(/^Left out to fit 9 seconds: .*Dogs are welcome/)],
    });

    speech.reset();
    expect(reportOf(await ad.send({ revise: first.id, legal: '' }))).toMatchObject({
      script: reportOf(first).script,
      legal: null,
      flyer: { extracted: { legal: 'Ends May 3.' }, overridden: ['legal'] },
    });
    expect(spoken()).toEqual([]);

    const another = file('flyer', pdf([[write('Soup for $3 today', 30, 50, 100)]]));
    const asked = await ad.send({ revise: first.id }, another);
    expect([asked.status.state, statusText(asked)]).toEqual([
      'input-required',
      expect.stringContaining('Which business'),
    ]);
    const answered = await ad.result('tasks/send', message([text('Acme')], asked.id));
    expect(reportOf(answered)).toMatchObject({
      script: { display: expect.stringMatching(/^Acme has soup for \$3/) },
      legal: null,
    });
  });

  it('that is a scan fails with no model, and says that a key is needed', async () => {
    const task = await ad.send(SHORT, file('flyer', pdf([[SCAN]])));
    expect([task.status.state, statusText(task)]).toEqual([
      'failed',
      expect.stringMatching(/^flyer: .*OPENAI_API_KEY/),
    ]);
  });

  it('is taken by the command, with a DJ and cuts', async () => {
    const folder = temporaryFolder();
    writeFileSync(join(folder, 'sale.pdf'), pdf([BAKERY]));
    const flags = '--pdf sale.pdf --dj Rex --cuts 6s/7s --music none --out made --json'.split(' ');
    const { stdout } = await backline(['ad', 'Opening', ...flags, '--server', url], env, folder);
    expect(JSON.parse(stdout)).toMatchObject({
      name: 'Opening',
      dj: { id: 'rex' },
      voice: 'onyx',
      flyer: { name: 'sale.pdf' },
    });
    expect(readdirSync(join(folder, 'made'))).toEqual([
      'ad-6.mp3',
      'ad-6.wav',
      'ad-7.mp3',
      'ad-7.wav',
      'report.json',
    ]);
  });
});

describe('a DJ', () => {
  const BRIEF = { ...SHORT, business: 'Acme', copy: 'Pies.' };

  it('shapes the script and its read but not the legal text, until a revision brings another', async () => {
    const dj = { name: 'Kay', catchphrases: ['All aboard!'], style: 'Booming', voice: 'onyx' };
    const first = await ad.send({ ...BRIEF, dj, legal: 'Terms apply.' });
    expect(reportOf(first)).toMatchObject({
      dj: { id: null, name: 'Kay' },
      voice: 'onyx',
      script: { display: expect.stringMatching(/^All aboard! Kay here\. Acme has pies\./) },
    });
    expect(requestFor('Kay').instructions).toContain('Booming');
    expect(requestFor('Terms').instructions).toBe('A brisk, even and very clear disclaimer');

    expect(reportOf(await ad.send({ revise: first.id, dj: 'SUNNY', voice: 'alloy' }))).toMatchObject({
      dj: { id: 'sunny', name: 'Sunny Marlowe' },
      voice: 'alloy',
      script: { display: expect.stringMatching(/^Up and at it/) },
    });
  });

  it('that does not exist is refused before anything is read', async () => {
    const { error } = await ad.call('tasks/send', message([data({ ...BRIEF, dj: 'nobody' })]));
    expect(error.message).toMatch(/^dj: names no DJ of yours. Try sunny/);
    expect(speech.requests).toEqual([]);
  });
});

describe('cuts', () => {
  const copy = 'Pies for $5. We bake them all by hand every morning. Come and see us.';
  const BRIEF = { business: 'Acme', copy, legal: 'Terms apply.', music: 'none' };

  it('are delivered together, share the legal read, and keep their scripts in a revision', async () => {
    const dates = { startDate: '2027-03-01', endDate: '2027-03-01' };
    const task = await ad.send({ ...BRIEF, ...dates, networkActive: true, cuts: '10, 6' });
    const report = reportOf(task);
    expect(
      task.artifacts.map(({ name, metadata, parts }) => [name, parts[0].file?.name, metadata?.seconds]),
    ).toEqual([
      ['ad-6.mp3', 'ad-6.mp3', 6],
      ['ad-6.wav', 'ad-6.wav', 6],
      ['ad-10.mp3', 'ad-10.mp3', 10],
      ['ad-10.wav', 'ad-10.wav', 10],
      ['report', undefined, undefined],
    ]);
    expectToMeet(await download(task, 'ad-6.mp3'), 'streaming', 6);
    const [short, { duration, mp3, wav, ...longest }] = report.cuts;
    expect(report).toMatchObject({ ...longest, ...dates, networkActive: true, flyer: null, dj: null });
    expect([duration, mp3, wav, longest.script.display]).toEqual([
      10,
      'ad-10.mp3',
      'ad-10.wav',
      expect.stringContaining('We bake them all by hand every morning. Come and see us.'),
    ]);
    expect(short.script.display).not.toContain('by hand');
    expect(statusText(task)).toContain('6 s cut: Left out to fit 6 seconds: "We bake them');
    expect(spoken().filter((words) => words === 'Terms apply.')).toHaveLength(1);

    speech.reset();
    const revised = reportOf(await ad.send({ revise: task.id, legal: '' }));
    expect(revised).toMatchObject({
      ...dates,
      networkActive: false,
      cuts: [{ script: short.script }, { script: longest.script }],
    });
    const single = await ad.send({ revise: task.id, duration: 6 });
    expect(reportOf(single)).toMatchObject({ cuts: null, script: short.script });
    expect(single.artifacts[0]).toMatchObject({ name: 'ad.mp3', metadata: { seconds: 6 } });
    expect(spoken()).toEqual([]);
  });

  it('name the one whose step failed, which a revision may retry with another DJ', async () => {
    speech.always = ({ body }) =>
      body.input?.includes('by hand') ? openAiError(400, null, 'No') : undefined;
    const failed = await ad.send({ ...BRIEF, cuts: [6, 12], dj: { name: 'Kay', voice: 'onyx' } });
    expect(statusText(failed)).toMatch(/^12 s cut: openai refused/);
    speech.reset();
    const retried = await ad.send({ revise: failed.id, duration: 12, dj: { name: 'Lou' } });
    expect(reportOf(retried)).toMatchObject({ dj: { name: 'Lou' }, voice: 'alloy', cuts: null });
  });

  it('fail as one, naming the cut', async () => {
    const task = await ad.send({ ...BRIEF, copy: `${copy} ${copy}`, verbatim: true, cuts: [6, 15] });
    expect([statusText(task), task.artifacts]).toEqual([
      expect.stringMatching(/^6 s cut: copy: too long/),
      [],
    ]);
  });
});
