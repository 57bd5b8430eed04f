import { randomBytes, randomUUID } from 'node:crypto';
import { parseConfig } from '@backline/config';
import { openStorage, storeTaskFile } from '@backline/storage';
import { expect, it } from 'vitest';
import { serve } from '../support/backline.ts';
import { cluster, freshEnvironment } from '../support/environment.ts';

const env = await freshEnvironment();
const server = await serve(env, ['--no-workers']);
const storage = await openStorage(parseConfig(env));
const bytes = randomBytes(5000);
const store = (name) =>
  storeTaskFile(
    storage,
    { key: randomUUID(), lineage: null },
    { name, mediaType: 'audio/mpeg', content: bytes },
  );
const { key } = await store('ad.mp3');

it('serves a signed URL whole and by range', async () => {
  const url = await storage.signUrl(key, server.url);
  const whole = await fetch(url);
  expect(whole.headers.get('content-type')).toBe('audio/mpeg');
  expect(Buffer.from(await whole.arrayBuffer())).toEqual(bytes);

  const part = await fetch(url, { headers: { range: 'bytes=100-199' } });
  expect([part.status, part.headers.get('content-range')]).toEqual([206, 'bytes 100-199/5000']);
  expect(Buffer.from(await part.arrayBuffer())).toEqual(bytes.subarray(100, 200));
  expect((await fetch(url, { headers: { range: 'bytes=9000-' } })).status).toBe(416);
});

it('lists a folder, and removes a file once or twice', async () => {
  const { key } = await store('ad.mp3');
  async function listed() {
    const keys = [];
    for await (const found of storage.list(key.replace(/[^/]+\/[^/]+$/, ''))) keys.push(found);
    return keys;
  }
  expect(await listed()).toEqual([key]);
  for (const _ of [1, 2]) await storage.remove(key);
  expect(await listed()).toEqual([]);
});

it('refuses a URL whose file, life or signature was altered', async () => {
  const url = await storage.signUrl(key, server.url);
  const altered = [
    url.replace(key, (await store('ad.mp3')).key),
    url.replace(/(expires=)\d/i, '$19'),
    url.replace(/(signature=)(.)/i, (_, name, first) => name + (first === 'a' ? 'b' : 'a')),
  ];
  for (const forged of altered) expect((await fetch(forged)).status, forged).toBe(403);
});

it('refuses a URL once it has expired', async () => {
  const brief = await openStorage(parseConfig({ ...env, BACKLINE_MEDIA_URL_SECONDS: '1' }));
  const url = await brief.signUrl(key, server.url);
  await expect.poll(async () => (await fetch(url)).status, { interval: 300 }).toBe(403);
});

it.each(['../../media.key', '..', '', 'a b?c#d%2e.mp3', 'C:\\x\\é.wav'])(
  'keeps a file named %j in its own place',
  async (name) => {
    const file = await store(name);
    expect(file.key).toMatch(/^tasks\/[\w-]+\/\w+\/[\w-][\w.-]*$/);
    expect(
      Buffer.from(await (await fetch(await storage.signUrl(file.key, server.url))).arrayBuffer()),
    ).toEqual(bytes);
  },
);

it('names no file as Windows cannot', async () => {
  const stored = await Promise.all(['CON.mp3', 'nul', 'take.', 'console.mp3'].map(store));
  expect(stored.map(({ key }) => key.split('/').at(-1))).toEqual([
    '_CON.mp3',
    '_nul',
    'take_',
    'console.mp3',
  ]);
});

it.runIf(cluster)('names the settings when S3 rejects the secret', async () => {
  const wrong = await openStorage(parseConfig({ ...env, AWS_SECRET_ACCESS_KEY: 'not-the-secret' }));
  await expect(wrong.check()).rejects.toThrow(/signature.*Check S3_BUCKET/s);
});
