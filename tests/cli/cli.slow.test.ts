import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { beforeEach, describe, expect, it } from 'vitest';
import { backline, launch, serve } from '../support/backline.ts';
import { later, temporaryFolder } from '../support/cleanup.ts';
import { HANG } from '../support/doubles/double.ts';
import { startElevenLabs } from '../support/doubles/elevenlabs.ts';
import { startOpenAiSpeech } from '../support/doubles/openai.ts';
import { cluster, DEAD_ADDRESS, freshEnvironment, NOWHERE } from '../support/environment.ts';
import { gate } from '../support/gate.ts';
import { expectToMeet } from '../support/meter.ts';
import { buzz, tone, wav, wordsOf } from '../support/sound.ts';

const speech = await startOpenAiSpeech();
beforeEach(() => void speech.reset());

const QUICK = ['--business', 'Acme', '--duration', '6s', '--music', 'none', '--json'];
const quickAd = (copy = 'Half price on Friday.') => ['ad', 'Sale', ...QUICK, '--copy', copy];

function reportFrom({ code, stdout, stderr }) {
  expect(code, stderr + stdout).toBe(0);
  return JSON.parse(stdout);
}

it("makes the README's ad with no key and no FFmpeg on the PATH, and revises it", async () => {
  const env = await freshEnvironment({ PATH: '' });
  const copy = 'Two large pies for $19.99, this weekend only. Call 555-0142 or visit joespizza.example.';
  const legal = 'Offer ends 3/31. Limit one per customer.';
  const run = await backline(
    ['ad', 'Grand Opening', '--business', "Joe's Pizza", '--copy', copy, '--legal', legal],
    env,
  );
  expect(run.code, run.stderr).toBe(0);
  expect(run.stderr).toMatch(/… Reading the script\n.*✓ Mixing, mastering and measuring/s);
  expect(run.stdout).toContain('It uses the offline voice');

  const folder = join(run.cwd, 'out', readdirSync(join(run.cwd, 'out'))[0]);
  expect(readdirSync(folder)).toEqual(['ad.mp3', 'ad.wav', 'report.json']);
  for (const name of ['ad.mp3', 'ad.wav']) expectToMeet(readFileSync(join(folder, name)), 'streaming', 30);
  const report = JSON.parse(readFileSync(join(folder, 'report.json'), 'utf8'));
  expect(report).toMatchObject({
    profile: 'streaming',
    script: {
      display: `At Joe's Pizza, get ${copy.replace('Two', 'two')} That's Joe's Pizza.`,
      spoken: expect.stringContaining('nineteen ninety-nine'),
    },
    legal: { display: legal, spoken: 'Offer ends March thirty-first. Limit one per customer.' },
    measured: { durationSeconds: 30, integratedLufs: expect.closeTo(-16, 0) },
    tempo: { main: 1, legal: 1 },
    providers: { text: 'offline', speech: 'offline', music: 'offline' },
    warnings: [],
    passed: true,
  });

  const revision = await backline(
    ['ad', '--revise', report.taskId, '--legal', 'Ends 4/30.', '--out', folder, '--json'],
    env,
  );
  expect(reportFrom(revision)).toMatchObject({
    name: 'Grand Opening',
    script: report.script,
    legal: { display: 'Ends 4/30.' },
  });
  for (const step of ['Reading the script', 'Composing the music'])
    expect(revision.stderr).toContain(`✓ ${step} (reused)`);

  // A link would die with the server that this command starts.
  const status = await backline(['ads', 'status', report.taskId], env);
  expect(status.stdout).toMatch(/30 s +backline files download [\w-]+\/ad.mp3\n/);
});

describe('as a client of the running server', async () => {
  const env = await freshEnvironment({ ...speech.env, SERVICE_API_KEYS: 'studio-key-0123456789' });
  const server = await serve(env);
  const cwd = temporaryFolder();
  const run = (args, more) => backline(args, { ...env, ...more }, cwd);

  it('takes a sentence as the brief, and finds the server by its data folder', async () => {
    const report = reportFrom(
      await run(['ad', 'a 7 second ad for Acme: half price on Friday', '--music', 'none', '--json']),
    );
    expect(report).toMatchObject({ business: 'Acme', measured: { durationSeconds: 7 } });
    expect(server.stdout).toContain(report.taskId);
  });

  it('still takes the sentence as the brief when the business is added as a flag', async () => {
    const report = reportFrom(
      await run(['ad', 'a 7 second ad: half price', '--business', 'Acme', '--music', 'none', '--json']),
    );
    expect(report).toMatchObject({
      script: { display: expect.stringContaining('half price') },
      measured: { durationSeconds: 7 },
    });
  });

  it('reaches a server by URL, given its key', async () => {
    const args = [...quickAd(), '--server', server.url];
    expect((await backline(args, {})).stderr).toContain('Set BACKLINE_API_KEY');
    expect((await backline(args, { BACKLINE_API_KEY: 'wrong' })).stderr).toContain('does not know this one');
    expect(reportFrom(await backline(args, { BACKLINE_API_KEY: env.SERVICE_API_KEYS })).passed).toBe(true);
  });

  it('reads a copy file saved on Windows, a recording and music', async () => {
    writeFileSync(join(cwd, 'copy.txt'), Buffer.from('\uFEFFCafé Zoë. \r\nIt’s open.\r\n', 'utf16le'));
    const fromFile = reportFrom(
      await run([
        'ad',
        'Café',
        ...QUICK,
        '--copy-file',
        'copy.txt',
        '--verbatim',
        '--pronounce',
        'Zoë=Zoh-ee',
      ]),
    );
    expect(fromFile.script).toEqual({
      display: 'Café Zoë.\nIt’s open.',
      spoken: expect.stringContaining('Café Zoh-ee.'),
    });

    writeFileSync(join(cwd, "my 'read'.wav"), wav(buzz(wordsOf(8), 16_000), 16_000));
    writeFileSync(join(cwd, 'bed.wav'), wav(tone(3000, 8, 16_000), 16_000));
    const own = reportFrom(
      await run(['ad', 'Own', ...QUICK, '--read', "my 'read'.wav", '--music', 'bed.wav']),
    );
    expect(own.providers).toMatchObject({ speech: 'upload', music: 'upload' });
  });

  it('turns a question that it cannot put into an error that names the flag', async () => {
    const { code, stdout, stderr } = await run(['ad', 'Sale', '--copy', 'Pies.', '--json']);
    expect([code, stderr]).toEqual([
      1,
      expect.stringMatching(/^Task \S+\nError: Which business is the ad for\? Say so with --business.\n$/),
    ]);
    expect(JSON.parse(stdout)).toEqual({
      error: expect.stringContaining('--business'),
      taskId: expect.any(String),
    });
  });

  it('says how to give a feeling, and prints an answer whose names can be copied', async () => {
    const [empty, answered] = await Promise.all([run(['mood', '']), run(['mood', 'I feel worn out'])]);
    expect(empty.stderr).toContain('Give it as the first argument.');
    expect(answered.stdout).toContain('Set TMDB_API_KEY.');
  });

  it("takes the studio's address for the server's, and ends quietly when its reader leaves", async () => {
    const command = launch(['djs', '--server', `${server.url}/studio/#/library`], env);
    command.child.stdout.destroy();
    expect(await command.ended).toMatchObject({ code: 0, stderr: '' });
  });

  it('cancels its task on Ctrl-C', async () => {
    speech.always = HANG;
    const command = launch(quickAd(), env);
    await expect.poll(() => speech.requests.length).toBe(1);
    const { code, stdout } = await command.kill('SIGINT');
    const task = await server.ad
      .as(env.SERVICE_API_KEYS)
      .result('tasks/get', { id: JSON.parse(stdout).taskId });
    expect([code, task.status.state]).toEqual([130, 'canceled']);
  });

  it.skipIf(cluster)('refuses a second server on the folder', async () => {
    const { code, stderr } = await run(['serve', '--port', '0']);
    expect([code, stderr]).toEqual([1, expect.stringContaining(`The server at ${server.url} already uses`)]);
  });
});

describe('several commands on one data folder', () => {
  it('all succeed when started at once on a new one', async () => {
    const env = await freshEnvironment(speech.env);
    const copies = ['Red hats.', 'Blue coats.', 'Green socks.'];
    const runs = await Promise.all(copies.map((copy) => backline([...quickAd(copy), '--verbatim'], env)));
    expect(runs.map((run) => reportFrom(run).script.display)).toEqual(copies);
    expect(speech.requests).toHaveLength(3);
  });

  it('the first waits for a guest, whose call is not cut', async () => {
    const env = await freshEnvironment(speech.env);
    const [first, second] = [gate(), gate()];
    speech.next.push(first.wait, second.wait);
    const host = launch(quickAd('Red hats.'), env);
    await expect.poll(() => first.reached).toBe(true);
    const guest = launch(quickAd('Blue coats.'), env);
    await expect.poll(() => second.reached).toBe(true);
    first.open();
    await host.said('Waiting for another command');
    second.open();
    for (const run of [host, guest]) expect(reportFrom(await run.ended).passed).toBe(true);
    expect(speech.requests).toHaveLength(2);
  });

  it('a guest takes over when the holder is killed', async () => {
    const env = await freshEnvironment(speech.env);
    const holder = await serve(env, ['--no-workers']);
    const guest = launch(quickAd(), env);
    await expect.poll(() => holder.stdout).toContain('task accepted');
    await holder.kill('SIGKILL');
    const { taskId } = reportFrom(await guest.ended);
    expect(guest.stderr).toContain(`Task ${taskId}\n`);
    if (!cluster) expect(guest.stderr).toContain(`left unfinished: ${taskId}`);
  });

  it.skipIf(cluster)('recovers from a kill while the database was first being made', async () => {
    const env = await freshEnvironment(speech.env);
    const killed = launch(quickAd(), env);
    await expect
      .poll(() => existsSync(join(env.BACKLINE_DATA, 'database', 'base')), { interval: 2 })
      .toBe(true);
    await killed.kill('SIGKILL');
    expect(reportFrom(await backline(quickAd(), env)).passed).toBe(true);
  });
});

describe('bad input', () => {
  const cwd = temporaryFolder();
  writeFileSync(join(cwd, 'empty.txt'), '');
  writeFileSync(join(cwd, 'flyer.txt'), '%PDF-1.7\n');
  writeFileSync(join(cwd, 'huge.wav'), '');
  truncateSync(join(cwd, 'huge.wav'), 60e6);
  symlinkSync('empty.txt', join(cwd, 'blocked'));
  const ad = (...args) => ['ad', 'Sale', '--business', 'Acme', ...args];

  it.each([
    [
      ad('--copy', 'Pies.', '--duration', '2m'),
      {},
      'duration: must be from 6 to 60 seconds, written like 30, 30s or 0:30.',
    ],
    [ad('--copy', 'Pies.', '--profile', 'tv'), {}, 'profile: must be one of: streaming, ebu-r128'],
    [ad('--copy', 'Pies.', '--copy-file', 'x'), {}, 'cannot be used with'],
    [ad('--copy-file', 'missing.txt'), {}, 'copy-file: cannot read missing.txt, as there is no such file.'],
    [ad('--copy-file', 'empty.txt'), {}, 'copy-file: empty.txt is empty.'],
    [
      ad('--copy-file', 'flyer.txt'),
      {},
      'copy-file: flyer.txt is not plain text. Save it as a UTF-8 text file.',
    ],
    [ad('--copy', 'Pies.', '--music', 'off'), {}, 'music: must be auto, none or a file'],
    [ad('--read', 'huge.wav'), {}, 'read: huge.wav is over the limit of 50 MB.'],
    [
      ad('--copy', 'Pies.', '--out', 'blocked/ads'),
      {},
      'out: cannot write to blocked/ads, as part of its path is a file.',
    ],
    [ad('Now'), {}, 'Put quotes around text that has spaces.\nSee backline ad --help.'],
    [ad('--copy', 'Pies.', '--server', NOWHERE), {}, `Cannot reach ${NOWHERE}`],
    [ad('--copy', 'Pies.'), { FFMPEG_PATH: 'no/such/ffmpeg' }, 'FFMPEG_PATH does not work'],
    [
      ad('--copy', 'Pies.'),
      { BACKLINE_MAX_TEMPO: 'fast' },
      'BACKLINE_MAX_TEMPO must be a number from 1 to 2.',
    ],
    [
      ad('--copy', 'Pies.'),
      { DATABASE_URL: `postgres://me:hunter22@${DEAD_ADDRESS}/x` },
      'Cannot connect to PostgreSQL',
    ],
    [['add'], {}, "unknown command 'add'"],
    [['worker'], {}, 'Set DATABASE_URL'],
    [['serve', '--only', 'poem'], {}, 'There is no agent "poem". Choose from: orchestrator, ad, song'],
  ])('%j %j gets one clear message', async (args, env, expected) => {
    const { code, stdout, stderr } = await backline(args, env, cwd);
    expect([code, stdout]).toEqual([1, '']);
    expect(stderr).toContain(expected);
    expect(stderr).toMatch(/^Error: /);
    expect(stderr).not.toMatch(/\n\s+at |hunter22/);
  });

  it('warns of a cost that no agent has', async () => {
    writeFileSync(join(cwd, 'plans.json'), '{"costs": {"video": 20, "song": 2}}');
    const env = { BACKLINE_BILLING: 'on', BACKLINE_PLANS: 'plans.json' };
    const { stderr } = await backline(['serve', '--only', 'poem'], env, cwd);
    expect(stderr).toMatch(/^Warning: BACKLINE_PLANS has a cost for "video", .*\nError: /);
  });

  it('names a port that is taken', async () => {
    const squatter = createServer().listen(0, '127.0.0.1');
    await once(squatter, 'listening');
    later(() => void squatter.close());
    const { port } = squatter.address();
    const { code, stderr } = await backline(['--port', String(port)], await freshEnvironment());
    expect([code, stderr]).toEqual([1, expect.stringContaining(`Port ${port} is taken`)]);
  });
});

describe('doctor and voices', () => {
  const details = ({ findings }) => Object.fromEntries(findings.map(({ name, detail }) => [name, detail]));

  it('doctor says what is in use, reading .env, and shows no secret', async () => {
    const cwd = temporaryFolder();
    writeFileSync(
      join(cwd, '.env'),
      '\uFEFF# keys\r\nX=1\r\n  \r\nGEMINI_API_KEY="gemini-secret-key"\r\nOPENAI_API_KEY=\r\n',
    );
    const run = await backline(
      ['doctor', '--json'],
      await freshEnvironment({ PATH: '', BACKLINE_SPEECH: undefined }),
      cwd,
    );
    expect(details(reportFrom(run))).toMatchObject({
      ffmpeg: expect.stringMatching(/^packaged, version /),
      records: expect.stringMatching(cluster ? /^PostgreSQL at 127/ : /^PGlite in /),
      queue: expect.stringMatching(cluster ? /Redis/ : /PGlite/),
      media: expect.stringMatching(cluster ? /^S3 bucket media/ : /^files in /),
      text: expect.stringMatching(/^offline/),
      speech: expect.stringMatching(/^gemini \(gemini-3.8-flash-tts/),
      models: expect.stringContaining('not yet fetched: kokoro, moonshine, cmudict'),
    });
    expect(run.stdout).not.toMatch(/gemini-secret-key|database-password/);
  });

  it('doctor names the settings that have no effect', async () => {
    const cwd = temporaryFolder();
    writeFileSync(join(cwd, '.env'), 'SERVICE_API_KEY=hunter22\nset GEMINI_API_KEY=hunter22\n');
    const { code, stdout } = await backline(['doctor'], {}, cwd);
    expect([code, stdout]).toEqual([
      1,
      expect.stringMatching(/✗ +settings .*Write GEMINI_API_KEY=VALUE.*Did you mean SERVICE_API_KEYS\?/),
    ]);
    expect(stdout).not.toContain('hunter22');
  });

  it('doctor fails when a store cannot be reached', async () => {
    const { code, stdout } = await backline(['doctor'], { REDIS_URL: `redis://${DEAD_ADDRESS}` });
    expect([code, stdout]).toEqual([
      1,
      expect.stringMatching(/✗ +queue +Cannot connect to Redis.*Check REDIS_URL/),
    ]);
  });

  it('voices buys a sample only of those that are named', async () => {
    const elevenlabs = await startElevenLabs();
    const all = await backline(['voices', '--sample'], elevenlabs.env);
    expect([all.code, all.stderr]).toEqual([
      1,
      expect.stringContaining('may charge for it. Name the voices'),
    ]);
    const { voices } = reportFrom(await backline(['voices', '--json', '--sample', 'Ada'], elevenlabs.env));
    expect(voices.filter(({ sample }) => sample && existsSync(sample)).map(({ name }) => name)).toEqual([
      'Ada',
    ]);
    expect(elevenlabs.requests.filter(({ method }) => method === 'POST')).toHaveLength(1);
  });

  it('voices lists those of the provider in use', async () => {
    expect((await backline(['voices'], {})).stdout).toMatch(/rms +American man/);
    expect((await backline(['voices'], { BACKLINE_SPEECH: undefined })).stdout).toMatch(
      /af_heart +American woman/,
    );
    const { provider, voices } = reportFrom(
      await backline(['voices', '--json'], (await startElevenLabs()).env),
    );
    expect([provider, voices.length, ...voices.slice(-2)]).toMatchObject([
      'elevenlabs',
      104,
      { name: 'Ada', description: 'Warm and clear' },
      { name: 'Borrowed', needsPaidPlan: true },
    ]);
  });
});
