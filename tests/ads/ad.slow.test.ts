import { beforeEach, describe, expect, it } from 'vitest';
import { download, file, reportOf, statusText } from '../support/a2a.ts';
import { serve } from '../support/backline.ts';
import {
  completion,
  OPENAI_KEY,
  openAiError,
  scripted,
  startChat,
  startOpenAiSpeech,
} from '../support/doubles/openai.ts';
import { freshEnvironment } from '../support/environment.ts';
import { bursts, expectToMeet } from '../support/meter.ts';
import { buzz, convert, tone, wav, wordsOf } from '../support/sound.ts';

const [chat, speech] = [await startChat(), await startOpenAiSpeech()];
const server = await serve(await freshEnvironment({ ...chat.env, ...speech.env }));
const { ad } = server;
beforeEach(() => {
  chat.reset();
  speech.reset();
});

const BRIEF = { business: 'Acme', copy: 'Two pies for $19.99. Call 555-0142.', duration: 10, music: 'none' };
const spoken = () => speech.requests.map(({ body }) => body.input);
const lastAsked = () => chat.requests.at(-1).body.messages.at(-1).content;

function failureOf(task) {
  expect([task.status.state, task.artifacts]).toEqual(['failed', []]);
  return statusText(task);
}

describe('the script', () => {
  it('is written by the model, shown as written and spoken as an announcer would, with the legal text apart', async () => {
    const report = reportOf(
      await ad.send({ ...BRIEF, legal: 'Ends 3/31.', pronunciations: { Acme: 'Ack-mee' } }),
    );
    expect(report).toMatchObject({
      script: {
        display: 'Acme. Two pies for $19.99. Call 555-0142.',
        spoken: 'Ack-mee. Two pies for nineteen ninety-nine. Call five five five, zero one four two.',
      },
      legal: { display: 'Ends 3/31.', spoken: 'Ends March thirty-first.' },
      providers: { text: 'openai', speech: 'openai', legal: 'openai', music: 'none' },
      warnings: [],
    });
    expect(spoken().sort()).toEqual([report.script.spoken, report.legal.spoken]);
    expect(JSON.stringify(chat.requests[0].body)).not.toContain('Ends 3/31');
  });

  it('is rewritten when it invents a fact, which is never read aloud', async () => {
    chat.next.push(scripted('Acme in Springfield has two pies for $14.99.'));
    expect(reportOf(await ad.send(BRIEF)).script.display).toContain('$19.99');
    expect(lastAsked()).toContain('Not in the brief: $14.99, Springfield.');
    expect(spoken()).toHaveLength(1);
  });

  it('fails the task when the model keeps inventing', async () => {
    chat.always = scripted('Acme. Call 555-0199.');
    expect(failureOf(await ad.send(BRIEF))).toMatch(
      /still wrong after 2 rewrites. Not in the brief: 555-0199/,
    );
    expect([chat.requests.length, spoken()]).toEqual([3, []]);
  });

  it('comes with a warning when the model leaves out a price or a contact', async () => {
    chat.next.push(scripted('Acme has two pies for $19.99.'));
    expect(reportOf(await ad.send({ ...BRIEF, duration: 6 })).warnings).toContain(
      'The script leaves out: 555-0142.',
    );
  });

  it('is the copy itself when verbatim', async () => {
    const report = reportOf(await ad.send({ ...BRIEF, verbatim: true }));
    expect([report.script.display, report.providers.text, chat.requests]).toEqual([
      BRIEF.copy,
      'verbatim',
      [],
    ]);
  });

  it('passes untouched to the voice in another language', async () => {
    const foreign = { copy: 'Dos pizzas grandes por $19.99, solo este fin de semana.', legal: 'Hasta 31/3.' };
    expect(reportOf(await ad.send({ ...BRIEF, ...foreign, verbatim: true })).language).toBe('es');
    expect(spoken().sort()).toEqual([foreign.copy, foreign.legal]);
  });
});

describe('fitting', () => {
  const ofLength = (words, more) => ({ ...BRIEF, copy: wordsOf(words), ...more });

  it('trims pauses before it asks the model to shorten', async () => {
    const task = await ad.send(ofLength(22));
    expect([reportOf(task).tempo.main, chat.requests.length]).toEqual([1, 1]);
    expect(bursts(await download(task, 'ad.mp3'))).toHaveLength(23);
  });

  it('has the model shorten before it changes the tempo', async () => {
    chat.next.push(() => undefined, scripted(`Acme. ${wordsOf(20)}`));
    const report = reportOf(await ad.send(ofLength(26)));
    expect(lastAsked()).toMatch(/too long. It has 27 spoken words; shorten it to at most 2\d/);
    expect([report.script.display, report.tempo.main]).toEqual([`Acme. ${wordsOf(20)}`, 1]);
  });

  it('changes the tempo when the model gives nothing shorter', async () => {
    const task = await ad.send(ofLength(26));
    expect(reportOf(task).tempo.main).toSatisfy((tempo) => tempo > 1.05 && tempo <= 1.15);
    expect(bursts(await download(task, 'ad.mp3'))).toHaveLength(27);
  });

  it.each([33, 45, 300])('says how many of %i words must go, and is right', async (words) => {
    const cut = Number(
      /^copy: too long for 10 seconds.* Cut about (\d+) words/.exec(
        failureOf(await ad.send(ofLength(words, { verbatim: true }))),
      )[1],
    );
    expect(spoken()).toHaveLength(words === 300 ? 0 : 1);
    expect(reportOf(await ad.send(ofLength(words - cut, { verbatim: true }))).tempo.main).toBeGreaterThan(1);
  });

  it('blames the legal text when that is the cause, and never rewords it', async () => {
    expect(failureOf(await ad.send({ ...BRIEF, copy: 'Pies.', legal: wordsOf(40) }))).toMatch(
      /^legal: too long for 10 seconds/,
    );
    expect(spoken()).toContain(wordsOf(40));
  });

  it('spreads short copy over the slot, and warns when that leaves dead air', async () => {
    const spread = await ad.send(ofLength(18, { verbatim: true }));
    expect(reportOf(spread).warnings).toEqual([]);
    const words = [{ end: 0 }, ...bursts(await download(spread, 'ad.wav')), { start: 10 }];
    expect(Math.max(...words.slice(1).map(({ start }, index) => start - words[index].end))).toBeLessThan(1.5);
    expect(reportOf(await ad.send(ofLength(4, { verbatim: true }))).warnings).toEqual([
      expect.stringMatching(/short for 10 seconds.*dead air. Add about \d+ words/),
    ]);
  });

  it('takes its tempo limits from the settings', async () => {
    const strict = await serve(
      await freshEnvironment({ ...speech.env, BACKLINE_MAX_TEMPO: '1', BACKLINE_MAX_LEGAL_TEMPO: '1.9' }),
    );
    const { tempo } = reportOf(await strict.ad.send(ofLength(16, { verbatim: true, legal: wordsOf(14) })));
    expect([tempo.main, tempo.legal > 1.5]).toEqual([1, true]);
  });
});

describe('a revision', () => {
  it('of the legal text alone calls neither the model nor the main voice, however often', async () => {
    chat.next.push(() => undefined, scripted(`Acme. ${wordsOf(17)}`));
    const first = await ad.send({ ...BRIEF, music: 'auto', copy: wordsOf(26), legal: 'Terms apply.' });
    chat.reset();
    speech.reset();
    const second = await ad.send({ revise: first.id, legal: 'Terms apply, and stocks are limited too.' });
    const third = await ad.send({ revise: second.id, legal: '' });

    expect([chat.requests, spoken()]).toEqual([[], ['Terms apply, and stocks are limited too.']]);
    expect(reportOf(second)).toMatchObject({
      revises: first.id,
      script: reportOf(first).script,
      providers: { text: 'openai' },
    });
    expect(reportOf(third)).toMatchObject({ legal: null, script: reportOf(first).script });
    expectToMeet(await download(second, 'ad.mp3'), 'streaming', 10);

    const failed = await ad.send({ revise: first.id, legal: wordsOf(18) });
    expect(failureOf(failed)).toMatch(/^legal: too long.*keeps its script/);
    speech.reset();
    expect(reportOf(await ad.send({ revise: failed.id, legal: 'Ends soon.' })).script).toEqual(
      reportOf(first).script,
    );
    expect([chat.requests, spoken()]).toEqual([[], ['Ends soon.']]);
  });

  it('calls only what its change affects', async () => {
    const { id: revise } = await ad.send(BRIEF);
    const calls = () => [chat.requests.length, speech.requests.length];
    expectToMeet(await download(await ad.send({ revise, profile: 'EBU R128' }), 'ad.wav'), 'ebu-r128', 10);
    expect(calls()).toEqual([1, 1]);
    expect(reportOf(await ad.send({ revise, voice: 'nova' })).voice).toBe('nova');
    expect(calls()).toEqual([1, 2]);
    expect(reportOf(await ad.send({ revise, copy: 'Free pies.' })).script.display).toBe('Acme. Free pies.');
    expect(calls()).toEqual([2, 3]);
  });

  it('of a failed task pays only for what is missing', async () => {
    speech.next.push(openAiError(400, null, 'Not today'));
    const failed = await ad.send(BRIEF);
    expect(failureOf(failed)).toContain('Not today');
    expect(reportOf(await ad.send({ revise: failed.id })).passed).toBe(true);
    expect(chat.requests).toHaveLength(1);
  });
});

describe("the user's own files", () => {
  const recording = convert(wav(buzz(wordsOf(12), 44_100), 44_100), [], 'm4a');

  it('need no provider, and stay through a revision until something replaces them', async () => {
    const files = [file('read', recording), file('music', wav(tone(3000, 12, 22_050), 22_050))];
    const first = await ad.send({ business: 'Acme', duration: 10 }, ...files);
    expect(reportOf(first).providers).toEqual({
      text: 'none',
      speech: 'upload',
      legal: 'none',
      music: 'upload',
    });
    expect([chat.requests, speech.requests]).toEqual([[], []]);

    const second = await ad.send({ revise: first.id, legal: 'Terms apply.', music: 'none' });
    expect(reportOf(second).providers).toMatchObject({ speech: 'upload', legal: 'openai', music: 'none' });
    expect(bursts(await download(second, 'ad.wav'))).toHaveLength(14);
    expect(reportOf(await ad.send({ revise: first.id, copy: 'Pies.' })).providers).toMatchObject({
      speech: 'openai',
      music: 'upload',
    });
  });

  it('are checked before any provider is called', async () => {
    expect(
      failureOf(await ad.send({ ...BRIEF, music: undefined }, file('music', 'not music', 'tune.mp3'))),
    ).toMatch(/^music: tune.mp3 cannot be used/);
    expect([chat.requests, speech.requests]).toEqual([[], []]);
  });

  it('get advice when they are too long', async () => {
    const long = file('read', wav(buzz(wordsOf(30), 16_000), 16_000));
    expect(failureOf(await ad.send({ business: 'Acme', duration: 6 }, long))).toMatch(
      /^read: too long for 6 seconds.* Cut about 1\d words/,
    );
  });
});

describe('a provider that fails', () => {
  it('is tried again', async () => {
    chat.next.push({ status: 500 }, completion({ content: '{"scr' }, 'length'));
    speech.next.push({ body: 'not audio' });
    expect(reportOf(await ad.send(BRIEF)).passed).toBe(true);
  });

  it('is asked again by a revision, if a fallback stood in for it', async () => {
    const forgiving = await serve(
      await freshEnvironment({ ...speech.env, BACKLINE_SPEECH: 'openai,offline' }),
    );
    speech.next.push(openAiError(401, 'invalid_api_key', 'No'));
    const draft = reportOf(await forgiving.ad.send({ ...BRIEF, verbatim: true, duration: 7 }));
    expect([draft.providers.speech, draft.warnings[0]]).toEqual([
      'offline',
      expect.stringMatching(/^Fell back to offline/),
    ]);
    const again = reportOf(await forgiving.ad.send({ revise: draft.taskId }));
    expect([again.providers.speech, again.warnings]).toEqual(['openai', []]);
  });

  it("brings a model's refusal to the user", async () => {
    chat.next.push(completion({ refusal: 'I will not advertise this.' }));
    expect(failureOf(await ad.send(BRIEF))).toContain('I will not advertise this.');
  });

  it('fails the task on a rejected key, with the task id and no key in any reply or log', async () => {
    speech.next.push(openAiError(401, 'invalid_api_key', `Incorrect API key provided: ${OPENAI_KEY}`));
    const task = await ad.send(BRIEF);
    expect(failureOf(task)).toMatch(/rejected the key.*\[redacted\].*Check OPENAI_SPEECH_API_KEY/);
    expect(speech.requests).toHaveLength(1);
    await expect
      .poll(server.logs)
      .toContainEqual(expect.objectContaining({ taskId: task.id, step: 'speak', msg: 'step failed' }));
    expect(server.stdout + server.stderr).not.toMatch(new RegExp(`${OPENAI_KEY}|database-password`));
  });
});
