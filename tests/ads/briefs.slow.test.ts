import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, describe, expect, it } from 'vitest';
import { dataOf, file, message, reportOf, statusText, text } from '../support/a2a.ts';
import { backline, serve } from '../support/backline.ts';
import { temporaryFolder } from '../support/cleanup.ts';
import { completion, scripted, sorted, startChat, startOpenAiSpeech } from '../support/doubles/openai.ts';
import { freshEnvironment } from '../support/environment.ts';
import { addUser, restAt, SERVICE_KEY, UNLIMITED } from '../support/rest.ts';
import { wordsOf } from '../support/sound.ts';

const [chat, speech] = [await startChat(), await startOpenAiSpeech()];
const env = await freshEnvironment({
  ...speech.env,
  SERVICE_API_KEYS: SERVICE_KEY,
  BACKLINE_BILLING: 'on',
  ...UNLIMITED,
});
const server = await serve(env);
const ad = server.ad.as(SERVICE_KEY);
const modelled = (
  await serve(await freshEnvironment({ ...chat.env, ...speech.env, BACKLINE_COMPLIANCE_NOTES: 'off' }))
).ad;
beforeEach(() => {
  chat.reset();
  speech.reset();
});

const QUICK = { duration: 10, music: 'none' };
const PIES = { ...QUICK, business: 'Acme', copy: 'Pies are $5. Call 555-0142.' };
const EMAIL =
  'Hey team,\n\nCould you put together a 15 for Nguyen Realty (pronounced Win)? Open house Sunday 1-4 at 742 Maple Dr. Budget is $500 so keep it simple. No music.\n\nThanks,\nFront office\nSent from my iPhone';
const spoken = () => speech.requests.map(({ body }) => body.input);
const answer = (agent, { id }, words) => agent.result('tasks/send', message([text(words)], id));

describe('with no model', () => {
  it('an email airs its copy, obeys its directions and keeps the rest off the air', async () => {
    const report = reportOf(await ad.result('tasks/send', message([text(EMAIL)])));
    expect(spoken()).toEqual([
      "At Win Realty, don't miss the open house Sunday one to four at seven forty-two Maple Drive. That's Win Realty.",
    ]);
    expect(report).toMatchObject({
      providers: { music: 'none' },
      understood: {
        copy: ['Open house Sunday 1-4 at 742 Maple Dr.'],
        directions: expect.arrayContaining(['No music.']),
        neither: expect.arrayContaining(['Hey team,', 'Budget is $500', 'Sent from my iPhone']),
      },
    });
  });

  it('a field outranks the brief', async () => {
    const report = reportOf(
      await ad.send({ brief: EMAIL, duration: 20, business: 'Nguyen Homes', draft: true }),
    );
    expect([report.duration, report.business]).toEqual([20, 'Nguyen Homes']);
  });

  it('what may or may not be copy is asked about, before anything is bought', async () => {
    const brief =
      "An ad for Acme Tires please.\n\nThe price has gone up, wipers are $12.\n\n> It's wiper week at Acme Tires.\n> Wipers are $9.\n> Call 555-0142.";
    const asking = await ad.send({ ...QUICK, brief });
    expect([asking.status.state, spoken()]).toEqual(['input-required', []]);
    expect(statusText(asking)).toContain('"Wipers are $9."');
    expect(reportOf(await answer(ad, asking, 'no')).script.display).not.toContain('$9');
  });

  it('a missing name is asked for, and the answer is understood', async () => {
    const asking = await ad.send({ brief: 'I need an ad for my gym: $1 to join.', draft: true });
    expect(reportOf(await answer(ad, asking, "It's called Iron Works")).business).toBe('Iron Works');
  });

  it('nothing is translated', async () => {
    const asking = await ad.send({
      brief:
        'Please make a 30-second ad in Spanish for Taqueria El Sol: tacos are $2 on Tuesdays, 410 Oak Ave.',
    });
    expect([statusText(asking), spoken()]).toEqual([
      expect.stringContaining('translating it into Spanish needs a model'),
      [],
    ]);
  });

  it('given copy airs whole, with a warning if it holds a direction', async () => {
    const report = reportOf(
      await ad.send({ ...PIES, copy: "Pies are $5. Don't mention the recall.", draft: true }),
    );
    expect([report.script.display, report.warnings.join()]).toEqual([
      expect.stringContaining('recall'),
      expect.stringContaining('seems to hold directions'),
    ]);
  });

  it('the command reads a brief or the copy from a Word file', async () => {
    const word = 'tests/fixtures/flyers/flyer.docx';
    const cwd = temporaryFolder();
    writeFileSync(join(cwd, 'brief.docx'), readFileSync(word));
    for (const args of [
      ['--brief-file', 'brief.docx'],
      ['--business', 'Rosa', '--copy-file', 'brief.docx'],
    ]) {
      const { stdout, stderr } = await backline(['ad', '--draft', '--json', ...args], env, cwd);
      expect(JSON.parse(stdout).script?.display, stderr).toMatch(/two croissants for \$5 all March/i);
    }
  });
});

describe('with a model', () => {
  const brief = 'Ad for Acme. Pies are $5. The oven is on its last legs. Budget is $500.';
  const copyAsked = () => JSON.parse(chat.requests.at(-1).body.messages[1].content).copy;

  it('the model sorts, and the writer sees only the copy', async () => {
    chat.next.push(
      sorted(
        [
          ['direction', 'Ad for Acme.'],
          ['copy', 'pies are $5'],
        ],
        { business: 'Acme', tone: 'calm' },
      ),
    );
    const first = await modelled.send({ brief, draft: true });
    expect([copyAsked(), reportOf(first).tone, reportOf(first).understood.provider]).toEqual([
      'Pies are $5.',
      'calm',
      'openai',
    ]);

    chat.reset();
    expect(reportOf(await modelled.send({ revise: first.id, ...QUICK, duration: 30 })).tone).toBe('calm');
    expect(chat.requests).toEqual([]);
  });

  it('a reading that changes a figure is set aside', async () => {
    chat.next.push(sorted([['copy', 'Pies are $4.']]));
    const report = reportOf(await modelled.send({ brief, draft: true }));
    expect([copyAsked(), report.warnings.join()]).toEqual([
      'Pies are $5.',
      expect.stringContaining('so rules sorted it'),
    ]);
  });

  it('a budget that the model would air is asked about', async () => {
    chat.next.push(
      sorted([
        ['copy', 'Pies are $5.'],
        ['copy', 'Budget is $500.'],
      ]),
    );
    expect(statusText(await modelled.send({ brief }))).toContain('"Budget is $500."');
  });

  it('figures in another language are spoken by the model, if they read back as their value', async () => {
    chat.next.push(
      completion({ content: JSON.stringify({ words: ['diecinueve dólares con noventa y nueve', 'doce'] }) }),
    );
    const copy = 'Dos pizzas grandes por $19.99, solo este fin de semana, hasta las 11.';
    const report = reportOf(await modelled.send({ ...PIES, copy, verbatim: true }));
    expect(spoken()).toEqual([
      'Dos pizzas grandes por diecinueve dólares con noventa y nueve, solo este fin de semana, hasta las 11.',
    ]);
    expect(report.warnings.join()).toContain('words for 11 did not read back');
  });
});

describe('a draft', () => {
  it('buys no voice, and its revision says exactly its script', async () => {
    chat.next.push(scripted('Hungry? Acme has pies for $5. Call 555-0142.'));
    const draft = await modelled.send({ ...PIES, draft: true });
    expect([draft.artifacts.map(({ name }) => name), spoken()]).toEqual([['report'], []]);
    expect(reportOf(draft)).toMatchObject({
      draft: true,
      fit: { verdict: 'fits' },
      script: { spoken: expect.stringContaining('five dollars') },
    });

    const made = reportOf(await modelled.send({ revise: draft.id }));
    expect([made.script, spoken(), chat.requests.length]).toEqual([
      reportOf(draft).script,
      [made.script.spoken],
      1,
    ]);
  });

  it('of a flyer has a footnote only beside its offer, and always a contact', async () => {
    const flyer = file('flyer', readFileSync('tests/fixtures/flyers/two-columns.pdf'));
    const { cuts } = reportOf(await ad.send({ cuts: [15, 45], draft: true }, flyer));
    expect(
      cuts.map(({ script, legal }) => [
        /No interest/.test(script.display),
        legal !== null,
        /555-0142|\.example|Main St/.test(script.display),
      ]),
    ).toEqual([
      [false, false, true],
      [true, true, true],
    ]);
  });

  it('costs no credit, and cannot reach the network or VAST', async () => {
    const user = await addUser(server.url, { credits: 2 });
    const before = await user.balance();
    const draft = await user.made({ ...PIES, draft: true, network_active: true });
    expect([draft.draft, draft.network_active, await user.balance()]).toEqual([true, false, before]);
    expect(await user.refusal('GET', `/ads/${draft.ad_id}/vast`)).toMatch(/^4/);
    expect(await user.refusal('PATCH', `/ads/${draft.ad_id}`, { network_active: true })).toContain(
      'This is a draft',
    );
    expect((await restAt(server.url, SERVICE_KEY).get('/network/ads')).ads).toEqual([]);

    await user.made({ revise: draft.ad_id });
    expect(await user.balance()).toBe(before - 1);
  });

  it('has compliance notes, which never block, unless the operator turned them off', async () => {
    const lease = { ...PIES, copy: 'Lease a new Civic for $199 a month with $0 down!', verbatim: true };
    const [noted, quiet] = [await ad.send(lease), await modelled.send({ ...lease, draft: true })];
    expect([reportOf(noted).notes, reportOf(quiet).notes]).toMatchObject([
      [{ rule: 'Regulation M, 12 CFR 1013.7' }],
      [],
    ]);
    expect(statusText(noted)).toContain('Note, not legal advice');
  });

  it('gives the same advice as the failed ad and as `batch --check`', async () => {
    const long = { ...PIES, duration: 6, copy: wordsOf(30), verbatim: true };
    const cwd = temporaryFolder();
    writeFileSync(
      join(cwd, 'ads.csv'),
      `Business,Copy,Len,Verbatim,Voice\nAcme,${long.copy},6,yes,\nAcme,Pies.,6,yes,nobody\n`,
    );
    const checked = await backline(
      ['batch', 'ads.csv', '--check', '--json'],
      { ...env, BACKLINE_SPEECH: 'offline' },
      cwd,
    );
    expect(JSON.parse(checked.stdout).rows).toMatchObject([
      { result: 'failed', message: expect.stringContaining('too long for 6 seconds') },
      { result: 'failed', message: expect.stringMatching(/^voice: .*nobody/) },
    ]);
    const { rows } = JSON.parse((await backline(['batch', 'ads.csv', '--check', '--json'], env, cwd)).stdout);
    expect(statusText(await ad.send({ ...long, draft: true }))).toContain(rows[0].message);
    expect(statusText(await ad.send(long))).toBe(rows[0].message);
  });
});

describe('approval', () => {
  const ask = (agent = ad) => agent.send({ ...PIES, approve: true });

  it('shows the script first, and yes makes the ad from it', async () => {
    const asking = await ask();
    const { script } = dataOf(asking, 'draft');
    expect([asking.status.state, statusText(asking), spoken()]).toEqual([
      'input-required',
      expect.stringContaining(script.display),
      [],
    ]);
    expect(reportOf(await answer(ad, asking, 'Yes please')).script).toEqual(script);
  });

  it('no buys nothing', async () => {
    expect([statusText(await answer(ad, await ask(), 'no')), spoken()]).toEqual([
      expect.stringContaining('was not approved'),
      [],
    ]);
  });

  it('an edited script is read exactly, and a remark is not taken for one', async () => {
    const asking = await ask();
    const remark = await ad.call('tasks/send', message([text('No, make it shorter')], asking.id));
    expect(remark.error.message).toContain('send the whole script');
    const made = await answer(ad, asking, 'Acme pies are just $4.');
    expect([reportOf(made).script.display, spoken()]).toEqual([
      'Acme pies are just $4.',
      ['Acme pies are just four dollars.'],
    ]);
  });

  it('at the root, leaves an ad an ad', async () => {
    const asking = await ask(server.orchestrator.as(SERVICE_KEY));
    expect(statusText(asking)).toContain('Make the ad from this?');
  });
});

it('a voice sample is made once, and only for a listed voice', async () => {
  const service = restAt(server.url, SERVICE_KEY);
  const [first, second] = [
    await service.ask('POST', '/voices/sample', {}),
    await service.ask('POST', '/voices/sample', {}),
  ];
  expect([first.headers.get('content-type'), second.body, spoken().length]).toEqual([
    'audio/mpeg',
    first.body,
    1,
  ]);
  expect(await service.refusal('POST', '/voices/sample', { voice: 'nobody' })).toContain(
    'is not the id of a voice',
  );
});
