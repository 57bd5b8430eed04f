import { randomUUID } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SendMessageRequest, Task } from '@a2a-js/sdk';
import { ClientFactory, ClientFactoryOptions, JsonRpcTransportFactory } from '@a2a-js/sdk/client';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { songInput } from '../../services/song/src/agent.ts';
import { dataOf, message03, message10, reportOf, statusText, text } from '../support/a2a.ts';
import { backline, serve } from '../support/backline.ts';
import { temporaryFolder } from '../support/cleanup.ts';
import { startCatalogues, track } from '../support/doubles/catalogues.ts';
import { flyerRead, startChat, startOpenAiSpeech } from '../support/doubles/openai.ts';
import { freshEnvironment } from '../support/environment.ts';
import { gate } from '../support/gate.ts';
import { mono, RATE } from '../support/meter.ts';
import { pdf, write } from '../support/pdf.ts';
import { addUser, restAt, SERVICE_KEY, UNLIMITED } from '../support/rest.ts';

// The three agents share one server, since starting it is much of their tests' time.

const [chat, speech, catalogues] = await Promise.all([startChat(), startOpenAiSpeech(), startCatalogues()]);
const { url } = await serve(
  await freshEnvironment({
    ...chat.env,
    ...speech.env,
    ...catalogues.env,
    ...UNLIMITED,
    GOOGLE_BOOKS_API_KEY: '',
    SERVICE_API_KEYS: SERVICE_KEY,
    BACKLINE_BILLING: 'on',
  }),
);
const user = await addUser(url, { credits: 100 });

const PROFILE = {
  label: 'Early *commuters*',
  age: '25 to 40',
  gender: 'Any',
  location: 'Towns',
  occupation: 'Office work',
  income: 'Middle',
  pain_points: ['Queues'],
  motivations: ['Time'],
  interests: ['News'],
  buying_behaviors: ['Habit'],
  preferred_channels: ['Radio'],
  tone: 'calm',
  voice: 'male',
  music: ['ambient', 'gentle'],
};
const READING = {
  mood: 'stressed',
  intensity: 7,
  confidence: 0.9,
  reasoning: 'Money is short.',
  clues: ['need money', 'never said'],
};
const formatOf = ({ body }) => body.response_format.json_schema.name;
const briefsFor = (name) =>
  chat.requests
    .filter((request) => formatOf(request) === name)
    .map(({ body }) => JSON.parse(body.messages[1].content));

beforeEach(() => {
  speech.reset();
  const answers = {
    audience: { profiles: [PROFILE, { ...PROFILE, label: 'Students' }] },
    mood: { ...READING, showsCrisis: false },
  };
  chat.reset().answers = answers;
});

async function officially(agent, said) {
  const fetchImpl = (address, init) =>
    fetch(address, { ...init, headers: { ...init.headers, 'x-api-key': user.key } });
  const factory = new ClientFactory({
    ...ClientFactoryOptions.default,
    transports: [new JsonRpcTransportFactory({ fetchImpl })],
  });
  const client = await factory.createFromUrl(`${url}/agents/${agent}/`);
  return Task.toJSON(await client.sendMessage(SendMessageRequest.fromJSON(message10([text(said)]))));
}

/** As Telex does at its worst, with the earlier lines run into the request. */
function fromTelex(agent, said, speaker = randomUUID()) {
  const lines = ['a gym for pensioners', 'I am furious', said];
  const history = { type: 'data', data: lines.map((line) => ({ kind: 'text', text: `<p>${line}</p>` })) };
  return user
    .agent(agent)
    .result(
      'message/send',
      message03([text(lines.join(' ')), history], { metadata: { telex_user_id: speaker } }),
    );
}

describe('the audience agent', () => {
  it('gives the official client profiles, as Markdown and as data', async () => {
    const task = await officially('audience', 'a coffee cart [here](https://a.example)');
    expect(dataOf(task, 'audience')).toEqual(chat.answers.audience);
    expect(statusText(task)).toContain(String.raw`a coffee cart \[here\](https\://a.example)`);
    expect(statusText(task)).toContain('### 1. Early \\*commuters\\*\n- **Age:** 25 to 40');
    expect(task.artifacts[0].parts[0].text).toBe(statusText(task));
  });

  it("answers Telex's latest line alone, and asks when that is a greeting", async () => {
    expect(statusText(await fromTelex('audience', 'Hello', 'ann'))).toContain('What is the business?');
    expect(statusText(await fromTelex('audience', 'a coffee cart', 'ann'))).toContain('### 2. Students');
    expect(briefsFor('audience')).toEqual([{ idea: 'a coffee cart' }]);
  });

  it('steers an ad, except in what the brief gives', async () => {
    const brief = {
      business: 'Acme',
      copy: 'Fresh coffee.',
      duration: 6,
      music: 'none',
      audience: chat.answers.audience,
    };
    const first = await user.agent('ad').send(brief);
    expect(reportOf(first)).toMatchObject({ audience: PROFILE.label, tone: 'calm', voice: 'onyx' });
    expect(briefsFor('radio_ad')).toMatchObject([
      { audience: { label: PROFILE.label, pain_points: ['Queues'] } },
    ]);
    const second = await user.agent('ad').send({ revise: first.id, tone: 'friendly', voice: 'nova' });
    expect(reportOf(second)).toMatchObject({ audience: PROFILE.label, tone: 'friendly', voice: 'nova' });
  });
});

describe('the mood agent', () => {
  it('gives the official client a mood, a direction and links, and names a missing catalogue', async () => {
    catalogues.spotify.next.push({ json: { tracks: { items: [track('Loud] *Title*', 't9')] } } });
    const task = await officially('mood', 'I need money');
    const { direction, ...report } = dataOf(task, 'report');
    expect(report).toMatchObject({ ...READING, clues: ['need money'], providers: { text: 'openai' } });
    expect(report).toMatchObject({ help: null, attribution: expect.stringContaining('TMDB') });
    expect(songInput.strict().parse(direction).tags).toEqual(['lofi', 'relaxing', '68 bpm']);
    for (const words of [
      String.raw`[Loud\] \*Title\*](https://open.spotify.com/track/t9) by Test Band (2019)`,
      '[Good Film](https://www.themoviedb.org/movie/12) (2004). Popular in comedy, and rated 8.1 of 10.',
      'Google Books is not set up',
      'not endorsed, certified, or otherwise approved by TMDB',
    ])
      expect(statusText(task)).toContain(words);
    expect(task.artifacts[0].parts[0].text).toBe(statusText(task));
  });

  it("answers Telex's latest line alone, through the orchestrator", async () => {
    chat.answers.mood = { ...READING, showsCrisis: false, mood: 'Despairing' };
    expect(statusText(await fromTelex('orchestrator', 'I feel awful'))).toMatch(/^\*\*Mood: hopeless/);
    expect(briefsFor('mood')).toEqual([{ text: 'I feel awful' }]);
  });

  it('gives help and no playlist to a person in danger, whether rules or the model see it', async () => {
    chat.answers.mood = { ...READING, showsCrisis: true };
    for (const words of ['I took all my pills an hour ago', 'I feel light, now that it is decided']) {
      const task = await fromTelex('orchestrator', words);
      const { help, recommendations } = reportOf(task);
      expect([statusText(task), recommendations.tracks.items]).toEqual([help, []]);
      expect(help).toContain('988');
    }
    expect(briefsFor('mood')).toEqual([{ text: 'I feel light, now that it is decided' }]);
  });

  it('answers getRecommendations, and takes a mood that it does not know as neutral', async () => {
    chat.answers.mood = { ...READING, showsCrisis: false, mood: 'purple', intensity: 40 };
    const task = await user.agent('mood').result('getRecommendations', { message: 'hm' });
    expect(reportOf(task)).toMatchObject({ mood: 'neutral', intensity: 10, confidence: 0 });
    expect((await user.agent('mood').call('getRecommendations', {})).error.code).toBe(-32602);
    expect((await user.agent('song').call('getRecommendations', { message: 'hm' })).error.code).toBe(-32601);
  });

  it('has more than eight users at the model at once', async () => {
    const held = gate();
    chat.always = held.wait;
    const tasks = Array.from({ length: 10 }, () => user.agent('mood').send({ feeling: 'I need money' }));
    await vi.waitUntil(() => chat.requests.length === 10, { timeout: 30_000 }).finally(() => held.open());
    expect((await Promise.all(tasks)).map((task) => reportOf(task).mood)).toEqual(Array(10).fill('stressed'));
  });
});

/** How closely a moment near an ad's end matches one in the jingle's last four seconds, from 0 to 1. */
function likenessOfEndings(ad, jingle) {
  const stride = 16;
  const moment = ad.slice(-RATE, -0.7 * RATE).filter((_, i) => i % stride === 0);
  const energy = moment.reduce((sum, sample) => sum + sample ** 2, 0);
  let best = 0;
  for (let start = jingle.length - 4 * RATE; start < jingle.length - RATE / 2; start += 2) {
    let shared = 0;
    let own = 0;
    for (let i = 0; i < moment.length; i++) {
      const sample = jingle[start + i * stride];
      shared += moment[i] * sample;
      own += sample * sample;
    }
    best = Math.max(best, shared / Math.sqrt(energy * own) || 0);
  }
  return best;
}

describe('a campaign', () => {
  it('is made from a flyer, with one jingle and one voice, for four credits, and goes on air', {
    timeout: 180_000,
  }, async () => {
    const buyer = await addUser(url, { credits: 10 });
    await buyer.post('/dj', { name: 'Captain Kay', voice: 'nova' });
    const folder = temporaryFolder();
    const [flyer, out] = ['flyer.pdf', 'out'].map((name) => join(folder, name));
    writeFileSync(
      flyer,
      pdf([[write('Quay Bakery', 24, 220, 60), write('Two pies for $5. Call 555-0142.', 20, 90, 190)]]),
    );
    chat.next.push(flyerRead({ business: 'Quay Bakery', copy: 'Two pies for $5. Call 555-0142.' }));
    const args = [
      'campaign',
      '--pdf',
      flyer,
      '--dj',
      'Captain Kay',
      '--network-active',
      '--out',
      out,
      '--server',
      url,
    ];
    const run = await backline(args, { BACKLINE_API_KEY: buyer.key, BACKLINE_DATA: folder });
    expect(run.code, run.stderr).toBe(0);

    const ads = [15, 30, 60].flatMap((seconds) => [`ad-${seconds}.mp3`, `ad-${seconds}.wav`]);
    expect(readdirSync(out).sort()).toEqual([
      ...ads,
      'audience.json',
      'jingle.mp3',
      'manifest.json',
      'report.json',
    ]);
    const read = (name) => readFileSync(join(out, name));
    expect(JSON.parse(read('report.json'))).toMatchObject({
      name: 'Quay Bakery campaign',
      tone: 'calm',
      dj: { name: 'Captain Kay' },
      providers: { music: 'offline' },
    });
    expect(JSON.parse(read('manifest.json'))).toMatchObject({
      audience: PROFILE.label,
      jingle: { file: 'jingle.mp3', tags: expect.arrayContaining(PROFILE.music) },
      ads: [15, 30, 60].map((duration) => ({
        mp3: `ad-${duration}.mp3`,
        passed: true,
        measured: { durationSeconds: duration },
      })),
    });
    expect(chat.requests.map(formatOf).filter((name) => name !== 'radio_ad')).toHaveLength(2);
    expect(new Set(speech.requests.flatMap(({ body }) => body.voice ?? []))).toEqual(new Set(['nova']));
    const jingle = mono(read('jingle.mp3'));
    for (const seconds of [15, 30, 60])
      expect(likenessOfEndings(mono(read(`ad-${seconds}.wav`)), jingle)).toBeGreaterThan(0.9);

    expect(await buyer.balance()).toBe(6);
    const {
      ads: [listed],
    } = await buyer.get('/ads');
    expect(listed).toMatchObject({ business_name: 'Quay Bakery', credits: 4, network_active: true });
    expect((await buyer.get(`/ads/${listed.ad_id}`)).cuts.map((cut) => cut.duration_seconds)).toEqual([
      15, 30, 60,
    ]);
    expect(JSON.stringify(await restAt(url, SERVICE_KEY).get('/network/ads'))).toContain(listed.ad_id);

    const paid = chat.requests.length + speech.requests.length;
    const revised = await buyer.made({ revise: listed.ad_id, network_active: true });
    expect([revised.credits, revised.cuts.length]).toEqual([4, 3]);
    expect(chat.requests.length + speech.requests.length).toBe(paid);
  });

  it('asks Telex for what its latest line lacks, and takes the answer over REST', async () => {
    const task = await fromTelex('orchestrator', 'make me a campaign');
    expect(statusText(task)).toContain('Which business is the campaign for?');
    const ad = await user.settled(await user.post(`/ads/${task.id}/answer`, { business: 'Acme' }));
    expect([ad.asking, ad.credits]).toEqual(['copy', 4]);
    expect(chat.requests.map(({ body }) => body.response_format.json_schema.name)).toEqual(['sorted_brief']);
    expect(ad.message).toContain('What should the ads for Acme say?');
  });

  it("is a skill on the orchestrator's card, with its own input", async () => {
    const { skills } = await (await fetch(`${url}/.well-known/agent.json`)).json();
    const { inputSchema } = skills.find(({ id }) => id === 'create-campaign');
    expect(Object.keys(inputSchema.properties)).toEqual(expect.arrayContaining(['campaign', 'business']));
  });

  it('asks the official client for a business', async () => {
    expect(statusText(await officially('campaign', 'Half price on Friday.'))).toContain(
      'Which business is the campaign for?',
    );
  });
});
