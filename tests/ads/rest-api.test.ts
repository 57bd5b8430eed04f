import { parseConfig } from '@backline/config';
import { openStorage } from '@backline/storage';
import { describe, expect, it } from 'vitest';
import { backline, serve } from '../support/backline.ts';
import { HANG } from '../support/doubles/double.ts';
import { startChat, startOpenAiSpeech } from '../support/doubles/openai.ts';
import { freshEnvironment } from '../support/environment.ts';
import { addUser, restAt, SERVICE_KEY, UNLIMITED } from '../support/rest.ts';
import { buzz, wav } from '../support/sound.ts';
import { canValidateVast, expectValidVast } from '../support/vast.ts';

/** A zone whose date is not Greenwich's just now, and stays what it is for an hour or more. */
const hour = new Date().getUTCHours();
const [BACKLINE_TIME_ZONE, offset] = hour < 10 ? ['Etc/GMT+12', -12] : ['Pacific/Kiritimati', 14];
const day = (days) => new Date(Date.now() + (offset + days * 24) * 3_600_000).toISOString().slice(0, 10);

const [chat, speech] = [await startChat(), await startOpenAiSpeech()];
const env = await freshEnvironment({
  SERVICE_API_KEYS: SERVICE_KEY,
  BACKLINE_TIME_ZONE,
  ...chat.env,
  ...speech.env,
  ...UNLIMITED,
});
const { url } = await serve(env);
const [service, user] = [restAt(url, SERVICE_KEY), await addUser(url)];
const storage = await openStorage(parseConfig(env));
const BRIEF = { business: 'Acme', copy: 'Half price on Friday.', duration: 6, music: 'none' };

async function bytesAt(link) {
  const response = await fetch(link);
  expect(response.status).toBe(200);
  return Buffer.from(await response.arrayBuffer());
}

async function filesInLineageOf({ ad_id }) {
  const keys = [];
  for await (const key of storage.list(`tasks/${ad_id}/`)) keys.push(key);
  return keys;
}

function formOf(fields, files) {
  const form = new FormData();
  for (const [name, value] of Object.entries(fields)) form.append(name, String(value));
  for (const [name, bytes] of Object.entries(files)) form.append(name, new Blob([bytes]), `${name}.bin`);
  return form;
}

describe('ordering', () => {
  it('starts one ad for each Idempotency-Key, and lists it with its files', async () => {
    const own = await addUser(url);
    const create = (brief) => own.ask('POST', '/ads/create', brief, { 'idempotency-key': 'spring' });
    const brief = { ...BRIEF, business: undefined, business_name: 'Acme', ad_name: 'Spring', tone: null };
    const [first, twin] = await Promise.all([create(brief), create(brief)]);
    expect([first.status, first.headers.get('location')]).toEqual([
      202,
      `${url}/api/v1/ads/status/${twin.body.job_id}`,
    ]);
    expect((await create({ ...brief, duration: 7 })).body.error).toMatchObject({
      code: 409,
      message: expect.stringContaining('Idempotency-Key'),
    });

    const ad = await own.settled(first.body);
    expect(ad).toMatchObject({
      status: 'completed',
      ad_name: 'Spring',
      business_id: own.business,
      duration_seconds: 6,
      credits: 0,
      report: { passed: true },
    });
    expect((await own.get('/ads?status=completed')).ads).toMatchObject([{ ad_id: ad.ad_id }]);
    const { files } = await own.get('/files');
    expect(files.map(({ name }) => name)).toEqual(['ad.mp3', 'ad.wav']);
    const download = await own.ask('GET', `/files/${files[0].id}`);
    expect(await bytesAt(download.headers.get('location'))).toEqual(await bytesAt(ad.audio_url));

    const { stdout } = await backline(['ads', 'status', ad.job_id, '--server', url], {
      BACKLINE_API_KEY: own.key,
    });
    expect(stdout).toMatch(/Spring.*\nstatus +completed/);
  });

  it('removes a title, a voice, a tone or a date that a revision gives as empty text', async () => {
    const given = { name: 'Spring', voice: 'nova', tone: 'calm', language: 'en-GB', end_date: day(1) };
    const first = await user.made({ ...BRIEF, ...given, start_date: day(0) });
    const emptied = Object.fromEntries(Object.keys(given).map((name) => [name, '']));
    expect(await user.made({ revise: first.ad_id, ...emptied })).toMatchObject({
      ad_name: 'Acme ad',
      start_date: day(0),
      end_date: null,
      report: { voice: 'alloy', tone: 'friendly', language: 'en', endDate: null },
    });
  });

  it('takes a form with a recording', async () => {
    const form = formOf(
      { business: 'Acme', duration: '0:06', music: 'none', legal: '' },
      { read: wav(buzz('one two three four five six', 24_000), 24_000) },
    );
    expect((await user.made(form)).report.providers.speech).toBe('upload');
  });

  it('makes every cut of a form that repeats the field', async () => {
    const form = formOf({ business: 'Acme', copy: BRIEF.copy, music: 'none', cuts: 6 }, {});
    form.append('cuts', '7');
    expect((await user.made(form)).cuts.map((cut) => cut.duration_seconds)).toEqual([6, 7]);
  });

  it.each([
    ['/ads/create', { copy: 'Sale.' }, /^400 business: is missing/],
    [
      '/ads/create',
      { ...BRIEF, colour: 'red' },
      /^400 colour: is not a field. The fields are: name, .*start_date/,
    ],
    ['/ads/create', { ...BRIEF, start_date: '03/04/2027' }, /^400 start_date: must be a date, written like/],
    ['/ads/create', { ...BRIEF, business_name: 'Other' }, /^400 business_name: is given under two names/],
    ['/ads/create', { ...BRIEF, dj: 'nobody' }, /^400 dj: names no DJ of yours. Try \w+/],
    ['/ads/create', [BRIEF], /^400 .*must be an object/],
    ['/ads/create', formOf(BRIEF, { logo: 'x' }), /^400 logo: is no file of an ad/],
    ['/ads/create-from-pdf', formOf(BRIEF, {}), /^400 flyer: is missing/],
    ['/dj/generate', BRIEF, /^400 dj: is missing/],
  ])('names the field and the remedy at %s (%#)', async (path, body, expected) => {
    expect(await user.refusal('POST', path, body)).toMatch(expected);
  });
});

it("keeps a business's own DJs, whose manner reaches the model and whose voice is the default", async () => {
  const sam = await user.post('/dj', {
    name: 'Sam',
    traits: ['dry'],
    catchphrases: ['Mind how you go'],
    voice: 'alloy',
  });
  expect(await user.patch(`/dj/${sam.id}`, { voice: 'onyx', style: 'Slow' })).toEqual({
    ...sam,
    voice: 'onyx',
    style: 'Slow',
  });
  const { djs } = await user.get('/dj/list');
  expect(djs.map(({ built_in }) => built_in)).toEqual([...Array(djs.length - 1).fill(true), false]);
  expect(await user.refusal('DELETE', `/dj/${djs[0].id}`)).toMatch(/^403 A built-in DJ/);

  const read = await user.made({ ...BRIEF, music: undefined, dj: 'sam' }, '/dj/generate');
  expect(read.report).toMatchObject({
    dj: { id: sam.id, name: 'Sam' },
    voice: 'onyx',
    providers: { music: 'none' },
  });
  expect(chat.requests.at(-1).raw).toContain('Mind how you go');
  await user.delete(`/dj/${sam.id}`);
  expect(await user.refusal('GET', `/dj/${sam.id}`)).toMatch(/^404/);
  expect((await user.made({ revise: read.ad_id, voice: 'nova' })).report).toMatchObject({
    dj: { name: 'Sam' },
    voice: 'nova',
  });
});

describe('the network', async () => {
  const ad = await user.made({
    ...BRIEF,
    name: 'R&B ]]> <night>',
    cuts: '6,7',
    duration: undefined,
    start_date: day(0),
    end_date: day(0),
    network_active: true,
  });
  const schedule = (changes) => user.patch(`/ads/${ad.ad_id}`, changes);
  const onAir = async (query = '') => (await service.get(`/network/ads${query}`)).ads;

  it('feeds active ads within their dates, both ends included, in the configured zone', async () => {
    const feed = await service.get('/network/ads');
    expect(feed.date).toBe(day(0));
    expect(feed.date).not.toBe(new Date().toISOString().slice(0, 10));
    expect(feed.ads).toMatchObject(
      [6, 7].map((seconds) => ({
        scte35: {
          splice_command_type: 'splice_insert',
          splice_event_id: `ad_${ad.ad_id}_${seconds}`,
          break_duration: { auto_return: true, duration: seconds * 1000 },
        },
        ad_metadata: {
          ad_id: ad.ad_id,
          business_name: 'Acme',
          duration_seconds: seconds,
          network_active: true,
          start_date: day(0),
          end_date: day(0),
        },
      })),
    );
    expect(feed.ads[0].scte35.event_id).not.toBe(feed.ads[1].scte35.event_id);
    expect((await bytesAt(feed.ads[0].ad_metadata.audio_url)).toString('latin1', 0, 3)).toBe('ID3');
    expect([await onAir(`?date=${day(-1)}`), await onAir(`?date=${day(1)}`)]).toEqual([[], []]);
    expect(await user.refusal('GET', '/network/ads')).toMatch(/^403/);

    await schedule({ network_active: false });
    expect(await onAir()).toEqual([]);
    await schedule({ network_active: true, start_date: null, end_date: null });
    expect(await onAir('?date=2099-01-01')).toHaveLength(2);
  });

  it("writes new dates into the masters, and into a revision's, and keeps no outdated copy", async () => {
    await schedule({ start_date: '2031-01-01', end_date: '2031-01-31' });
    const count = (await filesInLineageOf(ad)).length;
    const { cuts } = await schedule({ end_date: '2031-02-28' });
    for (const { master_url } of cuts)
      expect((await bytesAt(master_url)).toString('latin1')).toMatch(/2031-01-01.{8}2031-02-28/);
    expect(await filesInLineageOf(ad)).toHaveLength(count);
    expect(await user.refusal('PATCH', `/ads/${ad.ad_id}`, { end_date: '2030-12-31' })).toMatch(
      /^400 end_date: is before the start/,
    );
    expect(await user.made({ revise: ad.ad_id })).toMatchObject({
      end_date: '2031-02-28',
      network_active: false,
    });
  });

  it('gives a VAST tag whose links need no key and no signature, until the last day is over', async () => {
    const { cuts } = await schedule({ start_date: day(-9), end_date: day(0) });
    const tag = String(await bytesAt(cuts[0].vast_url));
    if (canValidateVast) expectValidVast(tag);
    const link = /<MediaFile [^>]*>\s*(?:<!\[CDATA\[)?([^\]<]+)/.exec(tag)[1];
    expect([link, tag]).toEqual([
      expect.stringMatching(/\/api\/v1\/play\/[\w-]{32}\/ad-6\.mp3$/),
      expect.stringContaining('00:00:06'),
    ]);
    expect(await bytesAt(link)).toEqual(await bytesAt(cuts[0].audio_url));
    expect((await fetch(link, { headers: { range: 'bytes=0-9' } })).status).toBe(206);
    expect(await user.get(`/ads/${ad.ad_id}/vast`)).toContain('00:00:07');

    await schedule({ end_date: day(-1) });
    for (const over of [link, cuts[0].vast_url]) expect((await fetch(over)).status).toBe(404);
  });
});

describe('deleting', () => {
  it("removes an ad's files, but not those that its revision still uses, until that goes too", async () => {
    const first = await user.made(BRIEF);
    const second = await user.made({ revise: first.ad_id, name: 'Renamed' });
    const same = await user.made({ revise: second.ad_id });
    await user.delete(`/ads/${first.ad_id}`);
    await user.delete(`/ads/${second.ad_id}`);
    expect(await user.refusal('GET', `/ads/${first.ad_id}`)).toMatch(/^404/);
    for (const link of [first.audio_url, first.master_url]) expect((await fetch(link)).status).toBe(404);

    await bytesAt(same.audio_url);
    speech.reset();
    const last = await user.made({ revise: same.ad_id, profile: 'podcast' });
    expect(speech.requests).toEqual([]);
    await Promise.all([same, last].map(({ ad_id }) => user.delete(`/ads/${ad_id}`)));
    expect(await filesInLineageOf(first)).toEqual([]);
  });

  it('removes one file, which a revision makes again', async () => {
    const ad = await user.made({ ...BRIEF, network_active: true });
    expect(await user.refusal('DELETE', `/files/${ad.ad_id}/ad.mp3`)).toMatch(
      /^409 The network plays this file/,
    );
    await user.delete(`/files/${ad.ad_id}/ad.wav`);
    expect([(await fetch(ad.master_url)).status, (await user.get(`/ads/${ad.ad_id}`)).master_url]).toEqual([
      404,
      null,
    ]);
    await bytesAt((await user.made({ revise: ad.ad_id })).master_url);
  });

  it('waits until a running ad is canceled', async () => {
    speech.reset().next.push(HANG);
    const ad = await user.post('/ads/create', BRIEF);
    await expect.poll(() => speech.requests.length).toBe(1);
    expect(await user.refusal('DELETE', `/ads/${ad.ad_id}`)).toMatch(/^409 .*cancel it first/);
    expect((await user.post(`/ads/${ad.ad_id}/cancel`)).status).toBe('canceled');
    expect(await user.refusal('POST', `/ads/${ad.ad_id}/cancel`)).toMatch(/^409/);
    await user.delete(`/ads/${ad.ad_id}`);
  });
});

it('describes every route in OpenAPI, which a browser opens with the key as a password', async () => {
  const refused = await fetch(`${url}/docs`);
  expect([refused.status, refused.headers.get('www-authenticate')]).toEqual([401, 'Basic realm="Backline"']);
  const headers = { authorization: `Basic ${btoa(`any:${user.key}`)}` };
  expect(await (await fetch(`${url}/docs`, { headers })).text()).toContain('swagger-ui');
  expect((await fetch(`${url}/api/v1/users/me`, { headers })).status).toBe(401);

  const { paths } = await (await fetch(`${url}/docs/json`, { headers })).json();
  const promised =
    `health ads/create ads/create-from-pdf ads/status/{job_id} ads ads/{ad_id} users/oauth-signin users/me
    users/api-keys voices files businesses subscriptions/checkout dj/list dj/generate network/ads`.split(
      /\s+/,
    );
  expect(Object.keys(paths)).toEqual(expect.arrayContaining(promised.map((path) => `/api/v1/${path}`)));
  const { properties } = paths['/api/v1/ads/create'].post.requestBody.content['application/json'].schema;
  expect(properties).toMatchObject({ start_date: { format: 'date' }, business: { maxLength: 120 } });
  expect((await user.get('/voices')).provider).toBe('openai');
});
