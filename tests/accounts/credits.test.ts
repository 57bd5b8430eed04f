import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { agentAt, collect, data, file, message, message03, message10, text } from '../support/a2a.ts';
import { servePuppet } from '../support/backline.ts';
import { temporaryFolder } from '../support/cleanup.ts';
import { cluster, freshEnvironment, query } from '../support/environment.ts';
import { hold } from '../support/holds.ts';
import { addUser, restAt, SERVICE_KEY, UNLIMITED } from '../support/rest.ts';

const plans = join(temporaryFolder(), 'plans.json');
writeFileSync(
  plans,
  JSON.stringify({
    currency: 'EUR',
    creditPrice: 0.35,
    costs: { song: 3 },
    plans: [
      { id: 'free', name: 'Free', credits: 0 },
      { id: 'pro', name: 'Pro', credits: 40, price: 12 },
    ],
  }),
);
const env = await freshEnvironment({
  SERVICE_API_KEYS: SERVICE_KEY,
  BACKLINE_BILLING: 'on',
  BACKLINE_PLANS: plans,
  BACKLINE_MERCHANT: 'KXYZ Radio',
  ...UNLIMITED,
});
const server = await servePuppet(env);
const { url } = server;
const service = restAt(url, SERVICE_KEY);

async function expectLedgerToAddUp(user) {
  let sum = 0;
  for (const { credits, balance } of await user.ledger()) {
    sum += credits;
    expect(balance).toBe(sum);
  }
  expect(await user.balance()).toBe(sum);
}

const movements = async (user) => (await user.ledger()).map(({ kind, credits }) => `${kind} ${credits}`);

describe('charges', () => {
  it('accepts exactly 10 of 100 requests at once, and returns the credits of those that fail or are canceled', async () => {
    const urls = [url, cluster ? (await servePuppet(env)).url : url];
    const user = await addUser(url, { credits: 10 });
    const [a, b] = urls.map((gateway) => restAt(gateway, user.key).agent('puppet'));
    const holds = Array.from({ length: 100 }, hold);
    const responses = await Promise.all(
      holds.map((held, index) =>
        (index % 2 ? a : b).post('SendMessage', {
          ...message10([data({ hold: held.url })]),
          configuration: { returnImmediately: true },
        }),
      ),
    );
    expect(responses.map(({ status }) => status).sort()).toEqual([
      ...Array(10).fill(200),
      ...Array(90).fill(402),
    ]);
    const replies = await Promise.all(responses.map((response) => response.json()));
    const accepted = replies.flatMap(({ result }, index) =>
      result ? { id: result.task.id, held: holds[index] } : [],
    );
    expect([await user.balance(), (await a.result('ListTasks', {})).totalSize]).toEqual([0, 10]);

    // Each has asked what to say. Three are canceled on both gateways at once, three fail, and four complete.
    const endings = await Promise.all(
      accepted.map(async ({ id, held }, index) => {
        await a.settled(id);
        const answer = data({ say: 'hi', end: index >= 3 && index < 6 ? 'failed' : undefined });
        await b.result('SendMessage', {
          ...message10([answer], { taskId: id }),
          configuration: { returnImmediately: true },
        });
        if (index < 3) await Promise.all([a, b].map((gateway) => gateway.call('tasks/cancel', { id })));
        held.open();
        return (await collect(await a.stream('tasks/resubscribe', { id }))).at(-1).event.status.state;
      }),
    );
    expect(endings).toEqual([
      ...Array(3).fill('canceled'),
      ...Array(3).fill('failed'),
      ...Array(4).fill('completed'),
    ]);
    expect(await movements(user)).toEqual([
      'grant 10',
      ...Array(10).fill('charge -1'),
      ...Array(6).fill('refund 1'),
    ]);
    await expectLedgerToAddUp(user);
  });

  it('refuses every agent in every dialect without credit, and keeps nothing of the request', async () => {
    const user = await addUser(url);
    const inputs = {
      ad: { business: 'Acme' },
      song: { idea: 'x' },
      script: { idea: 'x' },
      visual: { prompt: 'x' },
      orchestrator: { idea: 'x' },
      campaign: { business: 'Acme' },
      audience: { idea: 'x' },
      mood: { feeling: 'x' },
      puppet: { say: 'x' },
    };
    expect(Object.keys((await user.get('/plans')).costs).sort()).toEqual(Object.keys(inputs).sort());
    for (const [name, fields] of Object.entries(inputs)) {
      const agent = user.agent(name);
      const parts = [data(fields)];
      const post = (path, body) =>
        fetch(agent.url + path, {
          method: 'POST',
          headers: { 'x-api-key': user.key },
          body: JSON.stringify(body),
        });
      const responses = await Promise.all([
        ...['tasks/send', 'tasks/sendSubscribe'].map((method) => agent.post(method, message(parts))),
        ...['message/send', 'message/stream'].map((method) => agent.post(method, message03(parts))),
        ...['SendMessage', 'SendStreamingMessage'].map((method) => agent.post(method, message10(parts))),
        ...['/message:send', '/message:stream'].map((path) => post(path, message10(parts))),
        ...['/tasks/send', '/tasks/sendSubscribe'].map((path) =>
          post(path, { jsonrpc: '2.0', id: 1, method: 'x', params: message(parts) }),
        ),
        agent.post(
          'message/send',
          message03([text('a train at night'), ...parts], { metadata: { telex_user_id: 'u' } }),
        ),
      ]);
      for (const response of responses) {
        expect([response.status, await response.text()], name).toEqual([
          402,
          expect.stringContaining('has 0. Buy credits'),
        ]);
      }
    }
    expect(
      await user.refusal('POST', '/dj/generate', { business: 'Acme', copy: 'Sale.', dj: { name: 'Sam' } }),
    ).toMatch(/^402/);
    expect((await user.agent('orchestrator').result('ListTasks', {})).totalSize).toBe(0);
    expect([(await user.get('/ads')).ads, await user.ledger()]).toEqual([[], []]);
  });

  it('charges a repeat once, even for the last credit, and a revision anew', async () => {
    const user = await addUser(url, { credits: 1 });
    const params = message([data({ say: 'hi' })]);
    const twins = await Promise.all(
      [1, 2, 3, 4].map(() => user.agent('puppet').result('tasks/send', params)),
    );
    expect(twins.map(({ status }) => status.state)).toEqual(Array(4).fill('completed'));
    expect(await movements(user)).toEqual(['grant 1', 'charge -1']);
    expect(
      (await user.agent('puppet').post('tasks/send', message([data({ revise: params.id })]))).status,
    ).toBe(402);
  });

  it('charges for each cut, also those that an answer adds, and by the tariff of the agent that a request goes to', async () => {
    const user = await addUser(url, { credits: 5 });
    const ad = user.agent('ad');
    const { id } = await ad.send({ cuts: [6, 7] });
    const song = await agentAt(url, { 'x-api-key': user.key }).result(
      'tasks/send',
      message([text('a song')]),
    );
    const enlarge = () => ad.post('tasks/send', message([data({ business: 'Acme', cuts: [6, 7, 8] })], id));
    expect((await enlarge()).status).toBe(402);
    await user.agent('song').result('tasks/cancel', { id: song.id });
    expect((await (await enlarge()).json()).result.status.state).toBe('input-required');
    await ad.result('tasks/cancel', { id });
    expect(await movements(user)).toEqual([
      'grant 5',
      'charge -2',
      'charge -3',
      'refund 3',
      'charge -1',
      'refund 3',
    ]);
  });

  it('charges a service only when it acts for a business, and a rejected task nothing in the end', async () => {
    const user = await addUser(url, { credits: 1 });
    expect((await service.agent('puppet').send({ say: 'hi' })).status.state).toBe('completed');
    await restAt(url, SERVICE_KEY, { 'x-business-id': user.business })
      .agent('puppet')
      .send({ say: 'no', end: 'rejected' }, file('upload', 'x'));
    expect(await movements(user)).toEqual(['grant 1', 'charge -1', 'refund 1']);
    expect(
      await service.refusal('POST', `/admin/businesses/${user.business}/credits`, { credits: -2 }),
    ).toMatch(/^402/);
  });

  it.runIf(cluster)('has a ledger that the database itself keeps from being changed', async () => {
    for (const change of ['update backline.ledger set credits = 0', 'delete from backline.ledger']) {
      await expect(query(env.DATABASE_URL, change)).rejects.toThrow('append-only');
    }
  });
});

describe('plans', () => {
  it('grant credits once, and only when an admin approves', async () => {
    const user = await addUser(url);
    const checkout = (plan) => user.post('/subscriptions/checkout', { plan });
    expect(await user.refusal('POST', '/subscriptions/checkout', { plan: 'gold' })).toBe(
      '400 plan: must be one of: free, pro.',
    );
    expect((await checkout('free')).status).toBe('active');
    const [stale, declined] = [await checkout('pro'), await checkout('pro')];
    await service.post(`/admin/subscriptions/${declined.id}/decline`);
    const wanted = await checkout('pro');
    expect([wanted.status, await user.balance()]).toEqual(['pending', 0]);

    expect(await user.refusal('POST', `/admin/subscriptions/${wanted.id}/approve`)).toMatch(/^403/);
    for (const { id } of [stale, declined])
      expect(await service.refusal('POST', `/admin/subscriptions/${id}/approve`)).toMatch(/^409/);
    await Promise.all([1, 2, 3].map(() => service.post(`/admin/subscriptions/${wanted.id}/approve`)));
    expect(await user.get(`/businesses/${user.business}`)).toMatchObject({ plan: 'pro', credits: 40 });
    expect((await user.get('/subscriptions')).subscriptions.map(({ status }) => status)).toEqual([
      'active',
      'declined',
      'superseded',
      'superseded',
    ]);
  });
});

describe('purchase_credits', () => {
  const tomorrow = new Date(Date.now() + 86_400_000).toISOString();
  const order = (mandate, more) =>
    message03([
      data({
        'ap2.mandates.IntentMandate': {
          natural_language_description: 'Buy 3 credits',
          intent_expiry: tomorrow,
          ...mandate,
        },
        ...more,
      }),
    ]);
  const buy = (client, ...rest) => client.agent('ad').result('message/send', order(...rest));
  const outcome = ({ status }) => `${status.state}: ${status.message.parts[0].text}`;
  const receiptOf = ({ artifacts }) => artifacts[0].parts[0].data['ap2.PaymentReceipt'];

  async function withLine(credit_line) {
    const user = await addUser(url);
    await service.patch(`/admin/businesses/${user.business}`, { credit_line });
    return user;
  }

  it('is on the card, with its extension', async () => {
    const { skills, capabilities } = await (await fetch(`${url}/agents/ad/.well-known/agent.json`)).json();
    expect(skills.map(({ id }) => id)).toEqual([
      'create-radio-ad',
      'get_ad_status',
      'purchase_credits',
      'replace_ad',
    ]);
    expect(capabilities.extensions[0]).toMatchObject({
      uri: expect.stringContaining('/ap2/'),
      params: { roles: ['merchant'] },
    });
  });

  it('honours a mandate once, however often and by whichever endpoint it comes', async () => {
    const user = await withLine(100);
    const mandate = { merchants: ['Elsewhere', 'kxyz radio'], user_cart_confirmation_required: false };
    const root = agentAt(`${url}/a2a`, { 'x-api-key': user.key });
    const tasks = await Promise.all([
      buy(user, mandate),
      buy(user, mandate),
      root.result('message/send', order(mandate)),
    ]);
    expect(tasks.map(({ status }) => status.state).sort()).toEqual(['completed', 'rejected', 'rejected']);
    const receipt = receiptOf(tasks[0]);
    expect(tasks.map(receiptOf)).toEqual([receipt, receipt, receipt]);
    expect(receipt).toMatchObject({
      amount: { currency: 'EUR', value: 1.05 },
      credits_added: 3,
      payment_status: { merchant_confirmation_id: receipt.payment_id },
    });
    expect(await user.ledger()).toMatchObject([
      { kind: 'purchase', credits: 3, owed: 3, reference: receipt.payment_id },
    ]);
  });

  it('streams its receipt, and gives the same task for a repeated message', async () => {
    const user = await withLine(100);
    const params = order({ natural_language_description: 'Top us up', skus: ['credits_7'] });
    const events = await collect(await user.agent('ad').stream('message/stream', params));
    expect(events.map(({ event }) => event.artifact?.name ?? event.status.state)).toEqual([
      'submitted',
      'receipt',
      'completed',
    ]);
    expect((await user.agent('ad').result('message/send', params)).status.state).toBe('completed');
    expect(await user.balance()).toBe(7);
  });

  it('keeps within a credit line that starts at zero, and that a settlement frees', async () => {
    expect(outcome(await buy(await addUser(url)))).toMatch(/^rejected: .* credit line is 0/);
    const user = await withLine(7);
    const nth = (n) => buy(user, { natural_language_description: `Order ${n}` }, { credits: 3 });
    const tasks = await Promise.all([1, 2, 3, 4].map(nth));
    expect(tasks.map(({ status }) => status.state).sort()).toEqual([
      'completed',
      'completed',
      'rejected',
      'rejected',
    ]);
    const settle = (credits) =>
      service.ask('POST', `/admin/businesses/${user.business}/settlements`, { credits });
    expect([(await settle(7)).status, (await settle(6)).status]).toEqual([409, 201]);
    expect((await nth(1 + tasks.findIndex(({ status }) => status.state === 'rejected'))).status.state).toBe(
      'completed',
    );
    expect(await user.get(`/businesses/${user.business}`)).toMatchObject({ credits: 9, owed: 3 });
    await expectLedgerToAddUp(user);
  });

  it('rejects an expired mandate, one for other merchants, and anyone but the owner', async () => {
    const [user, member] = [await withLine(100), await addUser(url)];
    await user.post(`/businesses/${user.business}/members`, { email: member.email });
    expect(outcome(await buy(user, { intent_expiry: '2020-01-01T00:00:00+01:00' }))).toMatch(
      /^rejected: The mandate expired/,
    );
    expect(outcome(await buy(user, { merchants: ['Elsewhere'] }))).toMatch(/^rejected: .*List "KXYZ Radio"/);
    for (const key of [member.key, SERVICE_KEY]) {
      expect(outcome(await buy(restAt(url, key, { 'x-business-id': user.business })))).toMatch(
        /^rejected: Only the owner/,
      );
    }
    expect(await user.ledger()).toEqual([]);
  });

  it.each([
    [{ intent_expiry: 'soon' }, {}, /intent_expiry: must be a time/],
    [{ natural_language_description: 'Spend $20 on credits' }, {}, /^credits: is missing/],
    [{ natural_language_description: 'Buy 2.5 credits' }, {}, /^credits: is missing/],
    [{}, { credits: 30 }, /^credits: is given as both 30 and 3/],
    [{ natural_language_description: 'Some' }, { credits: -5 }, /^credits: must be a whole number/],
    [{ natural_language_description: 'Buy 0 credits' }, {}, /^credits: must be a whole number/],
  ])('says what is wrong with a mandate (%#)', async (mandate, more, expected) => {
    const { error } = await service.agent('ad').call('message/send', order(mandate, more));
    expect(error).toMatchObject({ code: -32602, message: expect.stringMatching(expected) });
  });
});

it('gives the status of an ad for nothing', async () => {
  const user = await addUser(url, { credits: 1 });
  const ad = user.agent('ad');
  const { id } = await ad.send({ business: 'Acme' });
  const [{ ad_id }] = (await user.get('/ads')).ads;
  for (const params of [
    message03([data({ skill: 'get_ad_status', job_id: id })]),
    message03([data({ ad_id })]),
    message03([text(`What's the status of ad ${ad_id}?`)]),
    message03([text('How is it?')], { metadata: { skill_id: 'get_ad_status', job_id: ad_id } }),
  ]) {
    const { status, artifacts } = await ad.result('message/send', params);
    expect([status.state, artifacts[0].parts[0].data]).toEqual([
      'completed',
      expect.objectContaining({ ad_id, status: 'input-required', asking: 'copy' }),
    ]);
  }
  expect((await ad.result('message/send', message03([data({ job_id: 'none' })]))).status.state).toBe(
    'rejected',
  );
  expect([await movements(user), (await user.get('/ads')).ads.length]).toEqual([['grant 1', 'charge -1'], 1]);
});
