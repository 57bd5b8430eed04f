// The two promises to users: programs written against a release go on working, and what it stored opens whole.
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { installedFile } from '@backline/config';
import { describe, expect, it, vi } from 'vitest';
import { agentAt, data, download, message, reportOf, statusText, text, unsigned } from '../support/a2a.ts';
import { launch, serve } from '../support/backline.ts';
import { temporaryFolder } from '../support/cleanup.ts';
import { startDouble } from '../support/doubles/double.ts';
import { startFal } from '../support/doubles/fal.ts';
import { startChat, startOpenAiSpeech } from '../support/doubles/openai.ts';
import { startTtapi } from '../support/doubles/suno.ts';
import { freshEnvironment } from '../support/environment.ts';
import { addUser, restAt, SERVICE_KEY, UNLIMITED } from '../support/rest.ts';
import { buildRelease, RELEASES } from './build-release.ts';

const MAIN = installedFile('dist/backline.js');
const CREDITS = 50;
const AD = { business: 'Acme', copy: 'Pies are $5.', legal: 'Ends soon.', duration: 10 };
const VIDEO = { idea: 'night trains', duration: 10, aspect: '1:1' };

/** Uses a release as people do, and kills it with work under way. */
async function useRelease({ folder, program }) {
  const [chat, speech, suno, fal] = [
    await startChat(),
    await startOpenAiSpeech(),
    await startTtapi(),
    await startFal(),
  ];
  const receiver = await startDouble(() => ({}));
  // At this price, a task that lost its terms would cost dozens of credits.
  const plans = join(temporaryFolder(), 'plans.json');
  writeFileSync(plans, JSON.stringify({ creditPrice: 0.05 }));
  const settings = {
    ...Object.assign({}, chat.env, speech.env, suno.env, fal.env, UNLIMITED),
    SERVICE_API_KEYS: SERVICE_KEY,
    BACKLINE_BILLING: 'on',
    BACKLINE_PLANS: plans,
    BACKLINE_MUSIC_PER_MINUTE: '1000000',
    BACKLINE_ALLOW_HOSTS: new URL(receiver.url).host,
  };
  const env = await freshEnvironment(settings);
  const flags = ['--agent', join(folder, 'examples/word-count.ts')];
  const server = await serve(env, flags, program);
  const user = await addUser(server.url, { credits: CREDITS });
  const ad = await user.made({ ...AD, network_active: true });
  const video = await user.agent('orchestrator').send(VIDEO);
  const question = await user.agent('word-count').send({ text: 'the cat sat on the mat' });
  const approval = await user.agent('orchestrator').send({ ...VIDEO, approve: true });

  receiver.always = { status: 503 };
  const owed = { ...message([data({ text: 'owed', top: 1 })]), pushNotification: { url: receiver.url } };
  await user.agent('word-count').result('tasks/send', owed);
  const [before, falBefore] = [suno.submits.length, fal.submits.length];
  suno.hold = true;
  fal.hold = true;
  const song = await user
    .agent('song')
    .start({ title: 'Beacon', tags: ['waltz'], lyrics: 'la la', duration: 10 });
  const clip = await user
    .agent('visual')
    .start({ prompt: 'a lighthouse', taskType: 'text2video', duration: 10 });
  const isPolled = (double, id) =>
    double.requests.some(({ method, path, query }) => method === 'GET' && `${path}?${query}`.includes(id));
  await vi.waitUntil(() => isPolled(suno, `job-${before + 1}`) && isPolled(fal, fal.submits[falBefore]?.id), {
    timeout: 60_000,
  });

  const stored = {
    ad: await user.get(`/ads/${ad.ad_id}`),
    video: await user.agent('orchestrator').result('tasks/get', { id: video.id }),
    mp4: await download(video, 'video.mp4'),
    ledger: await user.ledger(),
    routes: await routesOf(server),
    cards: await cardsOf(server),
  };
  await server.kill('SIGKILL');
  const backup = join(temporaryFolder(), 'backup');
  expect(await launch(['backup', backup], env, undefined, program).ended).toMatchObject({ code: 0 });
  const doubles = { chat, speech, suno, fal, receiver };
  return {
    settings,
    env,
    flags,
    backup,
    user,
    oldUrl: server.url,
    doubles,
    stored,
    ids: { question, approval, owed, song, clip },
  };
}

async function routesOf({ url }) {
  const response = await fetch(`${url}/docs/json`, { headers: { 'x-api-key': SERVICE_KEY } });
  return Object.entries((await response.json()).paths).flatMap(([path, methods]) =>
    Object.keys(methods).map((method) => `${method} ${path}`),
  );
}

/** Each agent's skills and input fields. */
async function cardsOf({ url }) {
  const { agents } = await restAt(url, SERVICE_KEY).get('/setup');
  const cards = agents.map(async ({ name }) => {
    const card = await (await fetch(`${url}/agents/${name}/.well-known/agent-card.json`)).json();
    const { error } = await agentAt(`${url}/agents/${name}`)
      .as(SERVICE_KEY)
      .call('tasks/send', message([data({ unheardOf: 1 })]));
    const fields = /The fields are: (.*)\./.exec(error.message)[1].split(', ');
    return [...card.skills.map(({ id }) => id), ...fields].map((word) => `${name} ${word}`);
  });
  return (await Promise.all(cards)).flat();
}

/** Every command and flag that the help lists. */
async function commandsOf(program, path = []) {
  const { stdout } = await launch([...path, '--help'], {}, undefined, program).ended;
  const found = (stdout.match(/(?<=^ {2}(?:-\w, )?)--[\w-]+/gm) ?? []).map((flag) =>
    [...path, flag].join(' '),
  );
  for (const name of stdout.split('Commands:')[1]?.match(/(?<=^ {2})(?!help|backline)[a-z][a-z-]*/gm) ?? [])
    found.push([...path, name].join(' '), ...(await commandsOf(program, [...path, name])));
  return found;
}

const missing = (released, now) => released.filter((item) => !now.includes(item));

describe.each(RELEASES)('after release %s', async (commit) => {
  const release = buildRelease(commit);
  const {
    settings,
    env,
    flags,
    backup,
    user: owner,
    oldUrl,
    doubles,
    stored,
    ids,
  } = await useRelease(release);
  const { chat, speech, suno, fal, receiver } = doubles;

  async function restored() {
    const fresh = await freshEnvironment(settings);
    expect(await launch(['restore', backup], fresh).ended).toMatchObject({ code: 0 });
    return fresh;
  }

  it.each([
    ['its data folder', async () => env],
    ['its backup', restored],
  ])('%s opens whole, its work goes on, and nothing is paid for twice', async (_, open) => {
    for (const double of Object.values(doubles)) double.reset();
    const opened = await open();
    const server = await serve(opened, flags);
    const user = restAt(server.url, owner.key);
    const moved = (reply) => JSON.parse(JSON.stringify(unsigned(reply)).replaceAll(oldUrl, server.url));
    const videos = user.agent('orchestrator');
    const balance = async () => (await user.get(`/businesses/${owner.business}`)).credits;

    const { scte35: _cue, cuts: _cuts, ...ad } = stored.ad;
    expect(unsigned(await user.get(`/ads/${ad.ad_id}`))).toMatchObject(moved(ad));
    const video = await videos.result('tasks/get', { id: stored.video.id });
    expect(unsigned(video)).toMatchObject(moved(stored.video));
    expect((await download(video, 'video.mp4')).equals(stored.mp4)).toBe(true);

    expect(reportOf(await user.agent('song').settled(ids.song)).providers.music).toBe('suno');
    expect(reportOf(await user.agent('visual').settled(ids.clip)).provider).toBe('fal');
    const answered = await user
      .agent('word-count')
      .result('tasks/send', message([text('2')], ids.question.id));
    expect(statusText(answered)).toBe('6 words.');
    await expect
      .poll(() =>
        receiver.requests.some(({ raw }) => raw.includes(ids.owed.id) && raw.includes('"completed"')),
      )
      .toBe(true);
    // Only the clip, whose first frame was on order, had yet to be bought.
    expect([chat.requests, speech.requests, suno.submits, fal.submits.length]).toEqual([[], [], [], 1]);

    reportOf(await videos.result('tasks/send', message([text('yes')], ids.approval.id)));
    const { entries } = await user.get(`/businesses/${owner.business}/ledger?limit=1000`);
    expect(entries.reverse()).toEqual(stored.ledger);

    fal.reset();
    const before = await balance();
    reportOf(await user.agent('ad').send({ revise: ad.task_id, profile: 'podcast' }));
    reportOf(await videos.send({ revise: video.id, burnCaptions: true }));
    expect([chat.requests, speech.requests, fal.submits, await balance()]).toEqual([[], [], [], before - 2]);
    expect(suno.submits).toEqual([]);

    const media = join(opened.BACKLINE_DATA, 'media/tasks');
    const sizes = readdirSync(media, { recursive: true })
      .map((name) => statSync(join(media, name)))
      .filter((one) => one.isFile());
    const { storage } = await user.get(`/businesses/${owner.business}/usage`);
    expect(storage.megabytes).toBe(sizes.reduce((sum, { size }) => sum + size, 0) / 1e6);

    expect([
      missing(stored.routes, await routesOf(server)),
      missing(stored.cards, await cardsOf(server)),
    ]).toEqual([[], []]);
  });

  it('every export, command and flag is still there', async () => {
    const exportsOf = async (folder) =>
      Object.keys(await import(pathToFileURL(join(folder, 'dist/index.js'))));
    const typesOf = (folder) =>
      readFileSync(join(folder, 'dist/types/public.d.ts'), 'utf8').match(/(?<=type |\{ |, )[A-Z]\w+/g);
    for (const list of [exportsOf, typesOf]) {
      const released = await list(release.folder);
      expect([released.length > 5, missing(released, await list(installedFile('.')))]).toEqual([true, []]);
    }
    const [released, now] = await Promise.all([commandsOf(release.program), commandsOf(MAIN)]);
    expect([released.length > 100, missing(released, now)]).toEqual([true, []]);
  });
});
