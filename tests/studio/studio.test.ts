import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { it } from 'vitest';
import { data, message10 } from '../support/a2a.ts';
import { servePuppet } from '../support/backline.ts';
import { expectAccessible, launchBrowser, openPage } from '../support/browser.ts';
import { later } from '../support/cleanup.ts';
import { startDouble } from '../support/doubles/double.ts';
import { startOpenAiSpeech } from '../support/doubles/openai.ts';
import { freshEnvironment } from '../support/environment.ts';
import { gate } from '../support/gate.ts';
import { BAKERY, pdf } from '../support/pdf.ts';
import { addUser, SERVICE_KEY, UNLIMITED } from '../support/rest.ts';

const PREFIX = '/radio';
const MARKUP = '<img src=x onerror=alert(1)>Acme';

// Everything goes through a proxy with a prefix, which also keeps the address across a restart.
const proxy = createServer((incoming, response) => {
  if (!incoming.url.startsWith(`${PREFIX}/`)) return response.writeHead(404).end();
  const { method, headers } = incoming;
  const onward = request(
    server.url + incoming.url.slice(PREFIX.length),
    { method, headers, agent: false },
    (answer) => {
      response.writeHead(answer.statusCode, answer.headers).flushHeaders();
      answer.on('error', () => response.destroy()).pipe(response);
    },
  );
  incoming.pipe(onward.on('error', () => response.destroy()));
});
await once(proxy.listen(0, '127.0.0.1'), 'listening');
later(() => proxy.close().closeAllConnections());
const base = `http://127.0.0.1:${proxy.address().port}${PREFIX}`;

const [speech, receiver] = [await startOpenAiSpeech(), await startDouble(() => ({}))];
const env = await freshEnvironment({
  SERVICE_API_KEYS: SERVICE_KEY,
  BACKLINE_BILLING: 'on',
  BACKLINE_PUBLIC_URL: base,
  BACKLINE_ALLOW_HOSTS: new URL(receiver.url).host,
  BACKLINE_SHUTDOWN_SECONDS: '1',
  ...speech.env,
  ...UNLIMITED,
});
const [browser, firstServer] = await Promise.all([launchBrowser(), servePuppet(env)]);
let server = firstServer;

const button = (page, name) => page.getByRole('button', { name, exact: true });
const field = (page, name) => page.getByLabel(name, { exact: true });
const panel = (page, name) => page.getByRole('region', { name, exact: true });
const go = (page, name) => page.getByRole('link', { name, exact: true }).click();
const reaches = (page, state) => page.getByRole('status', { name: 'State' }).getByText(state).waitFor();

async function signIn(page, key) {
  await field(page, 'API key').fill(key);
  await field(page, 'API key').press('Enter');
}

async function enter(onTestFinished, details) {
  const user = await addUser(server.url, { credits: 10, ...details });
  const page = await openPage(browser, `${base}/`, { mediaOrigin: env.S3_ENDPOINT, onTestFinished });
  await signIn(page, user.key);
  await page.getByRole('heading', { name: 'Create' }).waitFor();
  return { page, user };
}

/** Keeps the next read waiting at the provider. */
function holdSpeech() {
  const held = gate();
  speech.next.push(() => held.wait());
  return held;
}

/** Clicks, and waits until the task that this starts is the one on the page. */
async function startAnother(page, control) {
  await control.click();
  await page.getByRole('link', { name: 'Previous version' }).waitFor();
}

it.concurrent('shows what a pasted email will air, plays a voice, and makes the ad from an edited draft', async ({
  expect,
  onTestFinished,
}) => {
  const { page, user } = await enter(onTestFinished);
  await page
    .getByLabel("Client's words")
    .fill(
      'Hi team,\n\nA 10 second ad for Quay Bakery please, no music. Two pies are $5 all March. Call 555-0142. Budget is $500.\n\nThanks,\nPat',
    );
  const live = panel(page, 'Draft');
  await live.getByText('five dollars').waitFor();
  expect(await live.locator('.spoken').first().innerText()).not.toContain('hundred');
  await button(page, 'Play a sample').click();
  await field(page, 'A sample of the voice').waitFor();
  await expectAccessible(page);

  await button(page, 'Draft first').click();
  await field(page, 'Line 1').fill('Two pies are just $4.');
  expect(await user.balance()).toBe(10);
  await expectAccessible(page);
  await startAnother(page, button(page, 'Make the ad'));
  await reaches(page, 'Ready');
  expect(await page.locator('.spoken').first().innerText()).toContain('Two pies are just four dollars.');
});

it.concurrent('makes an ad, shows its progress, plays it, revises it and puts it on air', async ({
  expect,
  onTestFinished,
}) => {
  const { page, user } = await enter(onTestFinished);
  await button(page, 'Bakery mornings').click();
  await button(page, '6 s').click();
  await page.getByRole('status', { name: 'Fit' }).getByText('Too long').waitFor();
  await button(page, 'Six-second sting').click();
  await field(page, 'Legal text').fill('Ends 3/31.');
  await page.getByRole('status', { name: 'Fit' }).getByText('13 spoken words').waitFor();
  expect(await panel(page, 'Providers in use').innerText()).toMatch(/Voice\s+openai\s+Music\s+offline/);

  await field(page, 'Business').fill('x'.repeat(121));
  await button(page, 'Make the ad').click();
  await page.locator('input[aria-invalid=true]:focus').waitFor();
  await expectAccessible(page);

  await field(page, 'Business').fill(MARKUP);
  const held = holdSpeech();
  await button(page, 'Make the ad').click();
  await panel(page, 'Steps').getByText('running').first().waitFor();
  await page.reload();
  await reaches(page, 'Working');
  await panel(page, 'Steps').getByText('Reading the legal text').waitFor();
  held.open();
  await reaches(page, 'Ready');

  await button(page, 'Play ad.mp3').click();
  await expect
    .poll(async () => Number(await field(page, 'Position in ad.mp3').inputValue()))
    .toBeGreaterThan(0);
  for (const mark of ['Read', 'Legal', 'Music'])
    expect(await page.getByRole('button', { name: new RegExp(`^${mark}, 0:0`) }).count()).toBe(1);
  expect(await panel(page, 'Report').innerText()).toContain('Passes streaming');
  expect(await panel(page, 'Script').innerText()).toContain('Ends March thirty-first.');
  expect(await page.getByText(`Ad for ${MARKUP}`).count()).toBe(1);
  expect(await page.locator('img').count()).toBe(0);
  await field(page, 'Last day').waitFor();
  await expectAccessible(page);

  await page
    .getByRole('textbox', { name: /^Line/ })
    .filter({ hasText: 'Half price' })
    .first()
    .fill('Free pies on Monday.');
  await startAnother(page, button(page, 'Revise'));
  await reaches(page, 'Ready');
  expect(await page.locator('.spoken').first().innerText()).toContain('Free pies on Monday.');
  expect(await panel(page, 'Steps').innerText()).toMatch(/Reading the legal text\s+reused/);

  await field(page, 'Last day').fill('2999-03-31');
  await field(page, 'Put it on the network').check();
  await button(page, 'Save').click();
  await page.getByText('On the network', { exact: true }).waitFor();
  expect((await user.get('/ads')).ads[0]).toMatchObject({ network_active: true, end_date: '2999-03-31' });
  const [master] = await Promise.all([
    page.waitForEvent('download'),
    button(page, 'ad.wav The master').click(),
  ]);
  expect(readFileSync(await master.path(), 'latin1')).toMatch(/^RIFF.*2999-03-31/s);

  await go(page, 'Library');
  const found = page.getByRole('list', { name: 'Past work' }).getByRole('listitem');
  await expect.poll(() => found.count()).toBe(2);
  await field(page, 'Search').fill('monday');
  await expect.poll(() => found.allInnerTexts()).toEqual([expect.stringContaining(`${MARKUP} · revision`)]);
  expect(await page.locator('img').count()).toBe(0);
  await expectAccessible(page);
});

it.concurrent('makes a short video once its storyboard is approved, and starts to redo a scene', async ({
  expect,
  onTestFinished,
}) => {
  const { page, user } = await enter(onTestFinished);
  await go(page, 'Video');
  await button(page, 'Night trains').click();
  await button(page, '10 s').click();
  await field(page, 'Shape').selectOption('1:1');
  await field(page, 'Show me the storyboard before filming').check();
  await button(page, 'Make the video').click();
  await reaches(page, 'Needs an answer');
  expect(await panel(page, 'Your approval is needed').innerText()).toContain('$0.00');
  expect(await panel(page, 'Storyboard').innerText()).toContain('Scene 1');
  await button(page, 'Approve').click();
  await reaches(page, 'Ready');

  expect(await panel(page, 'Steps').innerText()).toContain('clip 1 of');
  const video = page.locator('video');
  await expect.poll(() => video.evaluate(({ duration }) => Math.round(duration))).toBe(10);
  await expect.poll(() => video.evaluate(({ textTracks }) => textTracks.length)).toBe(1);
  await expectAccessible(page);

  await page.getByText('Redo scene 1').click();
  await field(page, 'Prompt of scene 1').fill('a red train in the snow');
  await startAnother(page, button(page, 'Film it again').first());
  await reaches(page, 'Needs an answer');
  expect(await panel(page, 'Storyboard').textContent()).toContain('a red train in the snow');
  await button(page, 'Cancel').click();
  await reaches(page, 'Canceled');
  expect(await user.balance()).toBe(9);
});

it.concurrent('makes a picture, sketches an audience and matches a mood', async ({
  expect,
  onTestFinished,
}) => {
  const { page } = await enter(onTestFinished);
  await go(page, 'Picture');
  await button(page, 'Lighthouse').click();
  await field(page, 'Seed').fill('7');
  await button(page, 'Make the picture').click();
  await expect.poll(() => page.locator('img').evaluate((image) => image.naturalWidth)).toBe(1280);

  await go(page, 'Create');
  await go(page, 'Audience');
  await button(page, 'Meal kits').click();
  await button(page, 'Sketch the audience').click();
  await panel(page, 'Likely customers').getByText('Busy parents', { exact: true }).waitFor();

  await go(page, 'Create');
  await go(page, 'Mood');
  await field(page, 'Feeling').fill('I feel hopeless');
  await button(page, 'Match the mood').click();
  expect(await panel(page, 'Reading').innerText()).toContain('Hopeless');
  expect(await panel(page, 'Recommendations').innerText()).toContain('TMDB is not set up');
  await expectAccessible(page);

  await go(page, 'Create');
  await go(page, 'Mood');
  await field(page, 'Feeling').fill('I want to die');
  await button(page, 'Match the mood').click();
  await page.getByText('call or text 988').first().waitFor();
  expect(await panel(page, 'Recommendations').count()).toBe(0);
});

it.concurrent('shows an admin failures, webhooks, Bull Board, credits and keys', async ({
  expect,
  onTestFinished,
}) => {
  const { page, user } = await enter(onTestFinished, { role: 'admin' });
  const { task } = await user.agent('puppet').result('SendMessage', {
    ...message10([data({ say: MARKUP, end: 'failed' })]),
    configuration: { taskPushNotificationConfig: { url: receiver.url } },
  });
  const owed = async () => (await user.get('/admin/overview')).webhooks.owed;
  await expect.poll(owed).toBe(0);
  await go(page, 'Operations');
  await panel(page, 'Failures').getByText(MARKUP).waitFor();
  await panel(page, 'Workers').getByText(`pid ${server.child.pid}`).waitFor();
  await page.getByText('Deliveries', { exact: true }).click();
  await panel(page, 'Webhooks').getByText('delivered').first().waitFor();
  await expectAccessible(page);
  const delivered = receiver.requests.length;
  await button(page, 'Replay').click();
  await expect.poll(() => receiver.requests.length).toBeGreaterThan(delivered);
  await panel(page, 'Failures')
    .getByRole('listitem')
    .filter({ hasText: task.id })
    .getByRole('button', { name: 'Retry' })
    .click();
  await page.getByText('Retried as task').waitFor();

  const [board] = await Promise.all([page.waitForEvent('popup'), go(page, 'Bull Board')]);
  await board.getByText('render').first().waitFor();
  await board.close();

  await go(page, 'Account');
  await page.getByRole('table', { name: 'Ledger' }).getByText('Refund').first().waitFor();
  await field(page, 'Name of a new key').fill('Playout');
  await button(page, 'Make a key').click();
  const key = await page.getByLabel('Copy the new key').inputValue();
  const row = page.getByRole('row', { name: /Playout/ });
  page.once('dialog', (dialog) => dialog.accept());
  await row.getByRole('button', { name: 'Revoke' }).click();
  await row.getByText('Revoked').waitFor();
  await expectAccessible(page);

  await button(page, 'Sign out').click();
  await signIn(page, key);
  await page.getByRole('alert').getByText('was revoked').waitFor();
  expect(await page.context().cookies()).toEqual([]);
  await expectAccessible(page);
});

it('shows what an ad cost, and airs its revision in place of it', async ({ expect, onTestFinished }) => {
  const { page, user } = await enter(onTestFinished, { role: 'admin' });
  const old = await user.made({
    business: 'Acme',
    copy: 'Pies.',
    duration: 6,
    music: 'none',
    network_active: true,
  });
  const { id } = await user.agent('ad').send({ revise: old.task_id, copy: 'Cakes.' });
  await go(page, 'Library');
  await page.getByRole('link', { name: /superseded.*On the network/ }).waitFor();
  await page.getByRole('link', { name: /revision/ }).click();
  await page.getByText('in 1 provider call').waitFor();
  await panel(page, 'On air')
    .getByText('An earlier version is still on the network.', { exact: true })
    .waitFor();
  await expectAccessible(page);
  await button(page, 'Air this one in its place').click();
  await panel(page, 'On air').getByText('On the network', { exact: true }).waitFor();
  expect((await user.get(`/ads/${old.ad_id}`)).network_active).toBe(false);

  page.once('dialog', (dialog) => dialog.accept());
  await button(page, 'Delete').click();
  await page.getByRole('heading', { name: 'Library' }).waitFor();
  expect(await user.refusal('GET', `/tasks/${id}`)).toMatch(/^404/);
  await go(page, 'Account');
  await panel(page, 'Usage')
    .getByText(/^\d+ MB$/)
    .waitFor();
  await go(page, 'Operations');
  await page.getByRole('table', { name: 'Spend by provider' }).getByText('openai').waitFor();
  await expectAccessible(page);
});

// Last and alone, since it stops the server that the others share.
it('takes a dropped flyer and an answer on a phone, and follows the task through a restart', async ({
  expect,
  onTestFinished,
}) => {
  const { page } = await enter(onTestFinished);
  await page.setViewportSize({ width: 360, height: 740 });
  const flyer = pdf([BAKERY.slice(0, 1).concat(BAKERY[2])]);
  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const dragged = new DataTransfer();
      dragged.items.add(new File([new Uint8Array(bytes)], 'pies.pdf', { type: 'application/pdf' }));
      return dragged;
    },
    [...flyer],
  );
  await page.getByText('Flyer', { exact: true }).dispatchEvent('drop', { dataTransfer });
  await button(page, '6 s').click();
  await button(page, 'Make the ad').click();
  const held = holdSpeech();
  await panel(page, 'One thing is missing').getByRole('textbox').fill('Quay');
  await button(page, 'Answer').click();
  await expect.poll(() => held.reached).toBe(true);

  await server.kill('SIGTERM');
  const lost = page.getByText('The connection is lost');
  await lost.waitFor();
  server = await servePuppet(env);
  await reaches(page, 'Ready');
  expect(await lost.count()).toBe(0);
  expect(await panel(page, 'Read from the flyer').innerText()).toContain('Two pies for $5');
  expect(await panel(page, 'Steps').innerText()).toMatch(/(\d+) of \1 done/);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});
