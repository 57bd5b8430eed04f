import { randomUUID } from 'node:crypto';
import { installedFile } from '@backline/config';
import { Ffmpeg } from '@backline/media';
import { beforeEach, describe, expect, it } from 'vitest';
import { agentAt, collect, message, statusText, text } from '../support/a2a.ts';
import { backline, servePuppet } from '../support/backline.ts';
import { startDouble } from '../support/doubles/double.ts';
import { OPENAI_KEY, openAiError, startOpenAiSpeech } from '../support/doubles/openai.ts';
import { startTtapi } from '../support/doubles/suno.ts';
import { freshEnvironment } from '../support/environment.ts';
import { hold } from '../support/holds.ts';
import { addUser, restAt, SERVICE_KEY, UNLIMITED } from '../support/rest.ts';
import { wordsOf } from '../support/sound.ts';

const [speech, music, receiver] = [
  await startOpenAiSpeech(),
  await startTtapi(),
  await startDouble(() => ({})),
];
const env = await freshEnvironment({
  ...speech.env,
  ...music.env,
  ...UNLIMITED,
  SERVICE_API_KEYS: SERVICE_KEY,
  BACKLINE_BILLING: 'on',
  BACKLINE_MAX_STEPS: '20',
  BACKLINE_ALLOW_HOSTS: new URL(receiver.url).host,
  BACKLINE_PUBLIC_URL: 'https://radio.example',
  FFMPEG_PATH: 'packaged',
});
const server = await servePuppet(env, ['--agent', installedFile('tests/support/straying-agent.ts')]);
const { url } = server;
const ad = server.ad.as(SERVICE_KEY);
beforeEach(() => {
  for (const double of [speech, music, receiver]) double.reset();
});

describe('money', () => {
  it('a message that orders nothing is answered at the root, and costs nothing', async () => {
    const user = await addUser(url, { credits: 3 });
    const before = await user.balance();
    const say = (words) =>
      agentAt(url)
        .as(user.key)
        .result('tasks/send', message([text(words)]));
    for (const words of [
      'what can you do?',
      "thanks, that's all",
      'How much does a music video cost?',
      'no video',
    ])
      expect(await say(words)).toMatchObject({ status: { state: 'completed' }, artifacts: [] });
    expect(statusText(await say('is my ad ready yet?'))).toBe('You have no ad yet.');
    expect([await user.balance(), music.requests]).toEqual([before, []]);

    const made = await user.made({ business: 'Acme', copy: 'Pies.', duration: 6, music: 'none' });
    expect(statusText(await say('is my ad ready yet?'))).toContain(`Ad ${made.ad_id} is completed.`);
  });

  it.each([
    ['plainly cannot fit', { copy: wordsOf(300), duration: 10 }],
    ['proves not to fit', { copy: wordsOf(38), duration: 10 }],
    ['fits only one of its cuts', { copy: wordsOf(38), cuts: [10, 30] }],
  ])('copy that %s orders no music', async (_, brief) => {
    const task = await ad.send({ business: 'Acme', verbatim: true, ...brief });
    expect([statusText(task), music.requests]).toEqual([
      expect.stringContaining('too long for 10 seconds'),
      [],
    ]);
  });

  it("an operator's retry asks for approval again", async () => {
    const brief = {
      business: 'Acme',
      copy: 'Pies.',
      duration: 6,
      music: 'none',
      approve: true,
      approved: true,
    };
    speech.always = openAiError(400, null, 'Not today');
    const failed = await ad.send(brief);
    speech.reset();
    const service = restAt(url, SERVICE_KEY);
    const [{ key }] = (await service.get('/admin/tasks?state=failed')).tasks;
    const retry = await service.post(`/admin/tasks/${key}/retry`, {});
    expect([failed.status.state, (await ad.settled(retry.id)).status.state, speech.requests]).toEqual([
      'failed',
      'input-required',
      [],
    ]);
  });

  it('an agent whose replay strays is stopped, and told why', async () => {
    const task = await agentAt(`${url}/agents/straying`).as(SERVICE_KEY).send({ url: receiver.url });
    expect([statusText(task), receiver.requests.length]).toEqual([
      expect.stringMatching(/fetch-once .* Date\.now\(\)/),
      5,
    ]);
  });

  it('a task may run many steps in turn, up to the limit', async () => {
    const straying = agentAt(`${url}/agents/straying`).as(SERVICE_KEY);
    expect(statusText(await straying.send({ url: receiver.url, steps: 20 }))).toBe('Done');
    expect(statusText(await straying.send({ url: receiver.url, steps: 21 }))).toContain('over 20 steps');
  });
});

describe('access', () => {
  it.each([
    [
      'is taken off the business',
      (owner, member) => owner.delete(`/businesses/${owner.business}/members/${member.email}`),
    ],
    [
      'has their key revoked',
      async (_, member) =>
        member.delete(`/users/api-keys/${(await member.get('/users/api-keys')).api_keys[0].id}`),
    ],
    [
      'is disabled',
      (_, member) => restAt(url, SERVICE_KEY).patch(`/admin/users/${member.id}`, { disabled: true }),
    ],
  ])('a member who %s gets no further event, by stream or by webhook', async (_, endAccess) => {
    const [owner, email] = [await addUser(url, { credits: 1 }), `${randomUUID()}@example.com`];
    await owner.post(`/businesses/${owner.business}/members`, { email });
    const member = await addUser(url, { email });
    await member.patch('/users/me', { default_business_id: owner.business });
    const held = hold();
    const id = await owner.agent('puppet').start({ say: 'secret', hold: held.url });
    await expect.poll(() => held.reached).toBe(true);
    await member
      .agent('puppet')
      .result('tasks/pushNotification/set', { id, pushNotificationConfig: { url: receiver.url } });
    const stream = await member.agent('puppet').stream('tasks/resubscribe', { id });

    await endAccess(owner, member);
    held.open();
    expect(statusText(await owner.agent('puppet').settled(id))).toBe('Said secret');
    await expect.poll(async () => (await owner.get(`/tasks/${id}/webhooks`)).webhooks[0].state).toBe('gone');
    expect(JSON.stringify([await collect(stream), receiver.requests])).not.toMatch(/said\.mp3|Said secret/);
  });

  it("no part of a key is shown, wherever a provider's long error is cut", async () => {
    speech.always = openAiError(400, null, `${'word '.repeat(96)}${OPENAI_KEY} ${'more '.repeat(50)}`);
    const reason = statusText(await ad.send({ business: 'Acme', copy: 'Pies.', duration: 6, music: 'none' }));
    expect(reason).toContain('word word');
    expect(reason).not.toContain(OPENAI_KEY.slice(0, 6));
  });

  it("a Telex request's markup is cleaned only as far as it can be kept", async () => {
    const page = '<p>a</p>'.repeat(6000);
    const send = (parts) =>
      server.puppet.as(SERVICE_KEY).call('message/send', {
        message: {
          kind: 'message',
          role: 'user',
          messageId: randomUUID(),
          parts,
          metadata: { telex_user_id: 'u' },
        },
      });
    const chats = Array(10).fill({ kind: 'data', data: Array(30).fill({ kind: 'text', text: page }) });
    const { result } = await send([...chats, { kind: 'data', data: [{ kind: 'text', text: 'hi' }] }]);
    expect(result.artifacts[0].parts[1].data).toMatchObject({ say: 'hi', chat: { length: 29 } });
    expect((await send(Array(50).fill({ kind: 'text', text: page }))).error.message).toContain(
      'over 256000 characters',
    );
  });

  it.runIf(process.platform === 'linux')('FFmpeg is stopped when it needs too much memory', async () => {
    const hoarding = ['-f', 'lavfi', '-i', 'color=s=1920x1080:d=20', '-vf', 'reverse', '-f', 'null', '-'];
    const options = { signal: new AbortController().signal, maxMegabytes: 200 };
    await expect(new Ffmpeg('packaged').run(hoarding, options)).rejects.toThrow('it needed over 200 MB');
  });

  it('the old packaged FFmpeg gets a warning in a public server and in `doctor`', async () => {
    expect(
      server
        .logs()
        .map(({ msg }) => msg)
        .join(),
    ).toContain('dates from 2018');
    const { stdout } = await backline(['doctor'], await freshEnvironment({ FFMPEG_PATH: 'packaged' }));
    expect(stdout).toContain('dates from 2018');
  });
});
