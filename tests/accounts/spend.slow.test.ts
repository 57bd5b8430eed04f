import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, describe, expect, it } from 'vitest';
import { agentAt, data, file, message, reportOf, statusText, text } from '../support/a2a.ts';
import { backline, serve, servePuppet } from '../support/backline.ts';
import { dollarsFor } from '../support/bills.ts';
import { temporaryFolder } from '../support/cleanup.ts';
import { falError, startFal } from '../support/doubles/fal.ts';
import { openAiError, startChat, startOpenAiSpeech } from '../support/doubles/openai.ts';
import { beatMp3, startTtapi } from '../support/doubles/suno.ts';
import { freshEnvironment } from '../support/environment.ts';
import { addUser, restAt, SERVICE_KEY, UNLIMITED } from '../support/rest.ts';
import { wordsOf } from '../support/sound.ts';

const doubles = {
  chat: await startChat(),
  speech: await startOpenAiSpeech(),
  suno: await startTtapi(),
  fal: await startFal(),
};
const { chat, speech, suno, fal } = doubles;
const resetAll = () => Object.values(doubles).map((double) => double.reset());
beforeEach(() => void resetAll());

const CREDIT_PRICE = 0.1;
const plans = join(temporaryFolder(), 'plans.json');
writeFileSync(
  plans,
  JSON.stringify({ currency: 'EUR', creditPrice: CREDIT_PRICE * 0.8, exchangeRate: 0.8, costs: { song: 7 } }),
);
const SETTINGS = {
  ...Object.assign({}, ...Object.values(doubles).map(({ env }) => env)),
  ...UNLIMITED,
  SERVICE_API_KEYS: SERVICE_KEY,
  BACKLINE_MUSIC_PER_MINUTE: '1000000',
};
const env = await freshEnvironment({ ...SETTINGS, BACKLINE_BILLING: 'on', BACKLINE_PLANS: plans });
const { url } = await servePuppet(env);
const service = restAt(url, SERVICE_KEY);

const VIDEO = { idea: 'night trains', lyrics: 'one\ntwo', duration: 10, aspect: '1:1' };
const billedCredits = () => Math.ceil(dollarsFor(doubles) / CREDIT_PRICE - 1e-9);
const setLimits = ({ business }, limits) => service.patch(`/admin/businesses/${business}/limits`, limits);
async function refusalOf(agent, fields, ...parts) {
  const response = await agent.post('tasks/send', message([data(fields), ...parts]));
  return `${response.status} ${(await response.json()).error?.message}`;
}

describe('a task', () => {
  it('that its owner cannot afford is refused before anything is bought', async () => {
    const user = await addUser(url, { credits: 300 });
    expect(await refusalOf(user.agent('orchestrator'), { ...VIDEO, duration: 360 })).toMatch(
      /^402 This takes 36\d credits/,
    );
    expect([dollarsFor(doubles), await user.balance()]).toEqual([0, 300]);
  });

  it('reserves its estimate, and costs what it bought. Its revision costs what that adds', async () => {
    const user = await addUser(url, { credits: 100 });
    const video = await user.agent('orchestrator').send(VIDEO);
    const [cost, { spend }] = [billedCredits(), reportOf(video)];
    expect(spend.dollars).toBeCloseTo(dollarsFor(doubles), 6);
    expect(spend.items.map(({ provider, item }) => `${provider} ${item}`)).toEqual([
      'fal clip',
      'fal image',
      'suno music',
      'openai text',
    ]);
    expect([(await user.ledger())[1].credits, await user.balance()]).toEqual([-15, 100 - cost]);
    expect((await user.get(`/businesses/${user.business}/usage`)).spend.today).toBe(spend.dollars);

    resetAll();
    await user.agent('orchestrator').send({ revise: video.id, scenes: { 1: 'a red train in the snow' } });
    expect([fal.submits.length, await user.balance()]).toEqual([2, 100 - cost - billedCredits()]);

    resetAll();
    await service.post(`/admin/businesses/${user.business}/credits`, { credits: 5 - (await user.balance()) });
    const refilmed = await user.agent('orchestrator').send({ revise: video.id, aspect: '9:16' });
    expect([statusText(refilmed), fal.requests, await user.balance()]).toEqual([
      expect.stringContaining('needs more than it had reserved'),
      [],
      5,
    ]);
  });

  it('that is canceled or declined costs what it had bought', async () => {
    const user = await addUser(url, { credits: 100 });
    const videos = user.agent('orchestrator');
    const asked = await videos.send({ ...VIDEO, approve: true });
    await videos.result('tasks/send', message([text('no')], asked.id));
    expect([billedCredits(), await user.balance()]).toEqual([2, 98]);

    resetAll();
    fal.always = () => {
      fal.hold = fal.submits.length === 8;
    };
    const id = await videos.start(VIDEO);
    await expect.poll(() => fal.hold).toBe(true);
    await videos.result('tasks/cancel', { id });
    expect([billedCredits() > 10, await user.balance()]).toEqual([true, 98 - billedCredits()]);
    await expect.poll(() => fal.cancels.length).toBeGreaterThan(0);
  });

  it('that names a scene that does not exist pays for the song that it has had', async () => {
    const user = await addUser(url, { credits: 100 });
    const task = await user.agent('orchestrator').send({ ...VIDEO, scenes: { 99: 'a red train' } });
    expect([statusText(task), await user.balance()]).toEqual([expect.stringContaining('no scene 99'), 98]);
  });

  it('that fails is refunded, and its retry pays once for what it keeps', async () => {
    const user = await addUser(url, { credits: 100 });
    const visual = user.agent('visual');
    fal.always = ({ path }) => (path.includes('kling') ? falError(401, 'Invalid key') : undefined);
    const failed = await visual.send({ prompt: 'a lighthouse', taskType: 'text2video', duration: 5 });
    expect([failed.status.state, fal.submits.length, await user.balance()]).toEqual(['failed', 1, 100]);
    // The clip was refused, and so not billed.
    expect((await service.get(`/admin/tasks/${failed.id}`)).spent_dollars).toBe(0.05);

    fal.always = undefined;
    const retried = await visual.send({ revise: failed.id });
    expect([reportOf(retried).spend.dollars, fal.submits.length, await user.balance()]).toEqual([
      0.45, 2, 95,
    ]);
    await visual.send({ revise: retried.id });
    expect(await user.balance()).toBe(94);
  });

  it("keeps to the operator's price, and is refunded if an operator cancels it", async () => {
    const user = await addUser(url, { credits: 20 });
    expect((await backline(['plans'], { ...env, BACKLINE_API_KEY: user.key })).stdout).toContain(
      'orchestrator 1+, ad 1+, song 7,',
    );
    const song = { title: 'Beacon', tags: ['waltz'], lyrics: 'la la', duration: 10 };
    await user.agent('song').send(song);
    expect(await user.balance()).toBe(13);
    suno.hold = true;
    const id = await user.agent('song').start(song);
    await expect.poll(() => suno.submits.length).toBe(2);
    await service.post(`/admin/tasks/${id}/cancel`, {});
    expect(await user.balance()).toBe(13);
  });

  it("whose own song proves too long for its owner's credits stops before filming", async () => {
    const user = await addUser(url, { credits: 10 });
    const task = await user
      .agent('orchestrator')
      .send({ idea: 'night trains' }, file('song', beatMp3(30), 'mine.mp3'));
    expect([(await user.get(`/tasks/${task.id}`)).state, statusText(task)]).toEqual([
      'rejected',
      expect.stringMatching(/more than it had reserved.*revise this task/),
    ]);
    expect([fal.requests, await user.balance()]).toEqual([[], 9]);
  });

  it('that is a draft costs its model call, and nothing if it makes none', async () => {
    const user = await addUser(url, { credits: 5 });
    const draft = { business: 'Acme', copy: 'Pies.', draft: true };
    await user.agent('ad').send({ ...draft, verbatim: true });
    expect(await user.balance()).toBe(5);
    await user.agent('ad').send(draft);
    expect([chat.requests.length, await user.balance()]).toEqual([1, 4]);
  });

  it('that is a campaign buys no jingle for words that cannot fit', async () => {
    const campaign = service.agent('campaign');
    for (const words of [150, 62]) {
      const task = await campaign.send({ business: 'Acme', copy: 'Pies.', legal: wordsOf(words) });
      expect([statusText(task), suno.requests]).toEqual([expect.stringContaining('too long for'), []]);
    }
  });
});

describe('a ceiling', () => {
  it("of a business refuses what would pass it, holds for tasks at once, and is no other business's", async () => {
    const [user, other] = [await addUser(url, { credits: 100 }), await addUser(url, { credits: 1 })];
    await setLimits(user, { daily_ceiling: 0.15 });
    expect(await refusalOf(user.agent('orchestrator'), VIDEO)).toMatch(
      /^402 .* has spent \$0.00 of its daily ceiling of \$0.15/,
    );

    const draw = (who) => who.agent('visual').call('tasks/send', message([text('a lighthouse')]));
    const replies = await Promise.all(Array.from({ length: 8 }, () => draw(user)));
    const refused = replies
      .map(({ result, error }) => error?.message ?? statusText(result))
      .filter((said) => said.includes('daily ceiling'));
    expect([fal.submits.length, refused.length, await user.balance()]).toEqual([3, 5, 97]);
    expect((await draw(other)).result.status.state).toBe('completed');

    await setLimits(user, { daily_ceiling: null, monthly_ceiling: 0.2 });
    expect((await draw(user)).result.status.state).toBe('completed');
    expect((await draw(user)).error.message).toContain('monthly ceiling');
    expect(statusText(await user.agent('puppet').send({ say: 'free' }))).toBe('Said free');
  });

  it('of the installation holds for everyone, and shows in the metrics and the commands', async () => {
    const own = await freshEnvironment({
      ...SETTINGS,
      BACKLINE_DAILY_SPEND: '$0.12',
      BACKLINE_MONTHLY_SPEND: '50',
    });
    const server = await serve(own);
    const drawn = await backline(['song', 'a waltz about the sea', '--duration', '10'], own);
    expect(drawn.stderr).toContain('Spent at providers: about $0.07, in 2 calls.');
    const user = await addUser(server.url);
    await user.agent('visual').send({ prompt: 'a harbour' });
    expect(await refusalOf(user.agent('visual'), { prompt: 'a pier' })).toMatch(
      /^402 .*BACKLINE_DAILY_SPEND/,
    );
    expect((await user.ask('POST', '/voices/sample', {})).status).toBe(402);
    expect([fal.submits.length, speech.requests]).toEqual([1, []]);

    const metrics = await (
      await fetch(`${server.url}/metrics`, { headers: { 'x-api-key': SERVICE_KEY } })
    ).text();
    expect(metrics).toContain('backline_spend_dollars{provider="fal",period="day"} 0.05\n');
    expect(metrics).toContain('backline_spend_ceiling_dollars{period="month"} 50\n');
    const { stdout } = await backline(['admin', 'spend'], own);
    expect(stdout).toMatch(
      new RegExp(`today +\\$0.12 +of \\$0.12[^]*suno +\\$0.06[^]*${user.business}.* \\$0.05`),
    );
    const limits = await backline(
      ['admin', 'limits', user.business, '--daily', '2.50', '--storage', '10'],
      own,
    );
    expect(limits.stdout).toMatch(/today +\$0.05 +of \$2.50\n.*no ceiling\n.*of 10 MB/);
    expect(await user.refusal('GET', '/admin/spend')).toMatch(/^403/);
  });
});

it('a business at its storage quota gets no new task until it deletes one', async () => {
  const user = await addUser(url, { credits: 10 });
  await setLimits(user, { storage_quota: 1 });
  const puppet = user.agent('puppet');
  const stored = async () => (await user.get(`/businesses/${user.business}/usage`)).storage;
  const big = await puppet.send({ say: 'big' }, file('upload', Buffer.alloc(600_000)));
  expect(await stored()).toEqual({ megabytes: 1.2, quota: 1 });
  expect(await refusalOf(puppet, { say: 'more' })).toMatch(/^507 .* stores 1.2 MB, and its quota is 1 MB/);

  expect(await (await addUser(url)).refusal('DELETE', `/tasks/${big.id}`)).toMatch(/^404/);
  await user.delete(`/tasks/${big.id}`);
  expect((await stored()).megabytes).toBe(0);
  expect(statusText(await puppet.send({ say: 'more' }))).toBe('Said more');
});

it("redoing one scene buys only that, whatever has become of the operator's models", async () => {
  const own = await freshEnvironment(SETTINGS);
  const before = await serve(own);
  const { id } = await before.orchestrator
    .as(SERVICE_KEY)
    .send({ idea: 'night trains', duration: 10, aspect: '1:1' });
  await before.kill('SIGTERM');
  resetAll();

  const models = {
    OPENAI_MODEL: 'gpt-6-luna',
    SUNO_MODEL: 'chirp-v6-mini',
    FAL_IMAGE_MODEL: 'fal-ai/flux-2',
  };
  const videos = (await serve({ ...own, ...models })).orchestrator.as(SERVICE_KEY);
  const revised = await videos.send({ revise: id, scenes: { 1: 'a red train in the snow' } });
  expect(reportOf(await videos.send({ revise: revised.id })).spend).toBeUndefined();
  expect([chat.requests, suno.requests, fal.submits.map(({ body }) => body.prompt)]).toEqual([
    [],
    [],
    ['a red train in the snow', 'a red train in the snow'],
  ]);
});

describe('with a model, the root', () => {
  const say = (user, words) =>
    agentAt(url)
      .as(user.key)
      .result('tasks/send', message([text(words)]));
  const agentOf = async (user, { id }) => (await user.get(`/tasks/${id}`)).agent;
  const routings = () => chat.requests.filter(({ raw }) => raw.includes('what its writer wants'));

  it('asks it about a message that rules can only guess at', async () => {
    const user = await addUser(url, { credits: 3 });
    chat.answers = { answer: { wants: 'nothing' } };
    expect(statusText(await say(user, 'my cousin said you were good'))).toContain('Nothing was made');
    expect([
      await user.balance(),
      (await user.get(`/businesses/${user.business}/usage`)).spend.today,
    ]).toEqual([3, 0.01]);
    chat.answers = { answer: { wants: 'picture' } };
    expect(await agentOf(user, await say(user, 'something for my kitchen wall, with boats'))).toBe('visual');
  });

  it('does not ask about a plain order or a person in danger, and goes by rules if it fails', async () => {
    const user = await addUser(url, { credits: 3 });
    chat.answers = { answer: { wants: 'video' } };
    expect(await agentOf(user, await say(user, 'Can you make me a picture of a pier?'))).toBe('visual');
    expect(await agentOf(user, await say(user, 'Everyone would be better off without me'))).toBe('mood');
    expect(routings()).toEqual([]);
    chat.always = openAiError(500, null, 'Down');
    expect(await agentOf(user, await say(user, 'kitchen wall is bare, thinking illustration'))).toBe(
      'visual',
    );
    expect(routings()).toHaveLength(1);
  });
});
