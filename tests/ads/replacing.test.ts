import { expect, it } from 'vitest';
import { message, reportOf, statusText, text } from '../support/a2a.ts';
import { backline, serve } from '../support/backline.ts';
import { startOpenAiSpeech } from '../support/doubles/openai.ts';
import { freshEnvironment } from '../support/environment.ts';
import { addUser, restAt, SERVICE_KEY, UNLIMITED } from '../support/rest.ts';

const env = await freshEnvironment({
  ...(await startOpenAiSpeech()).env,
  ...UNLIMITED,
  SERVICE_API_KEYS: SERVICE_KEY,
});
const { url } = await serve(env);
const user = await addUser(url);
const ads = user.agent('ad');

const onAir = async () =>
  (await restAt(url, SERVICE_KEY).get('/network/ads')).ads.map(({ ad_metadata }) => ad_metadata.ad_id);
const bytesAt = async (link) => Buffer.from(await (await fetch(link)).arrayBuffer());
const playedBy = async ({ vast_url }) =>
  bytesAt(/https?:[^<\]]*\.mp3/.exec(String(await bytesAt(vast_url)))[0]);

it('a revision of an ad that is on the network says so, and replaces it in one step', async () => {
  const old = await user.made({
    business: 'Acme',
    copy: 'Pies are $5.',
    duration: 6,
    music: 'none',
    network_active: true,
  });
  const draft = await ads.send({ revise: old.task_id, copy: 'Pies are now $60.', draft: true });
  expect([
    statusText(draft).includes('network'),
    (await user.get(`/ads/${old.ad_id}`)).superseded_by,
  ]).toEqual([false, null]);
  expect(await user.refusal('POST', `/ads/${draft.id}/replace`)).toMatch(/^409 This is a draft/);

  const task = await ads.send({ revise: draft.id });
  const revised = await user.get(`/ads/${task.id}`);
  const warning = `An earlier version is still on the network, as ad ${old.ad_id}`;
  expect([statusText(task), reportOf(task).warnings.join()]).toEqual(
    Array(2).fill(expect.stringContaining(warning)),
  );
  expect([revised.earlier_on_network, await onAir()]).toEqual([[old.ad_id], [old.ad_id]]);
  expect(await user.get(`/tasks/${old.task_id}`)).toMatchObject({
    network_active: true,
    is_superseded: true,
  });
  const as = { ...env, BACKLINE_API_KEY: user.key };
  expect((await backline(['ads'], as)).stdout).toMatch(
    new RegExp(`${old.ad_id}.*no end +by ${revised.ad_id}`),
  );
  expect(await (await addUser(url)).refusal('POST', `/ads/${revised.ad_id}/replace`)).toMatch(/^404/);

  const offer = /"(replace with .*?)"/.exec(statusText(task))[1];
  expect(statusText(await ads.result('tasks/send', message([text(offer)])))).toContain('is on the network');
  expect([await onAir(), await playedBy(old)]).toEqual([[revised.ad_id], await bytesAt(revised.audio_url)]);

  const third = await user.get(
    `/ads/${(await ads.send({ revise: old.task_id, copy: 'Pies are free.' })).id}`,
  );
  await user.patch(`/ads/${third.ad_id}`, { end_date: '2020-01-01' });
  expect(await user.refusal('POST', `/ads/${third.ad_id}/replace`)).toMatch(/^409 .*2020-01-01, is over/);
  await user.patch(`/ads/${third.ad_id}`, { end_date: null });
  const { stdout } = await backline(['ads', 'replace', third.ad_id], as);
  expect([/network +on/.test(stdout), stdout.includes('still on')]).toEqual([true, false]);
  expect([await onAir(), await playedBy(old)]).toEqual([[third.ad_id], await bytesAt(third.audio_url)]);

  await user.patch(`/ads/${old.ad_id}`, { network_active: true });
  expect(await playedBy(old)).toEqual(await bytesAt(old.audio_url));
});
