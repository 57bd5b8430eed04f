import { beforeEach, expect, it } from 'vitest';
import { file, reportOf, statusText } from '../support/a2a.ts';
import { serve } from '../support/backline.ts';
import { startOpenAiSpeech } from '../support/doubles/openai.ts';
import { freshEnvironment } from '../support/environment.ts';
import { RATE } from '../support/meter.ts';
import { joined, wav } from '../support/sound.ts';
import { realSpeech, WITH_MODELS } from '../support/with-models.ts';

const speech = await startOpenAiSpeech();
const { ad } = await serve(await freshEnvironment({ ...WITH_MODELS, ...speech.env }));

const COPY = 'Two large pies for $19.99. Bring the whole family. Call 555-0142 today.';
const LEGAL = 'Not valid on holidays. Limit one per customer.';
const BRIEF = { business: 'Acme', copy: COPY, legal: LEGAL, verbatim: true, duration: 15 };

/** Has the server speak what `alter` makes of each request's sentences. */
function saying(alter) {
  return async ({ body }) => {
    const sentences = alter(body.input.split(/(?<=\.) /), body.input === LEGAL);
    return { body: wav(joined(...(await Promise.all(sentences.map(realSpeech)))), RATE) };
  };
}
const faithful = saying((sentences) => sentences);
const inScript = (alter) => saying((sentences, isLegal) => (isLegal ? sentences : alter(sentences)));
const inLegal = (alter) => saying((sentences, isLegal) => (isLegal ? alter(sentences) : sentences));
const wrongPrice = inScript((sentences) => sentences.map((text) => text.replace('nineteen', 'twelve')));
beforeEach(() => {
  speech.reset().always = faithful;
});

it("reports what it heard in another provider's finished ad", async () => {
  const task = await ad.send(BRIEF);
  const { heard, unheard, warnings } = reportOf(task);
  expect([unheard, warnings, speech.requests.length]).toEqual([null, [], 2]);
  expect(heard.text).toMatch(/large pies.*whole family.*one per customer/i);
  expect(heard.wordErrorRate).toBeLessThan(0.1);
  expect(heard.figures).toMatchObject([
    { kind: 'price', text: '$19.99', heard: true },
    { kind: 'phone', text: '555-0142', heard: true },
  ]);
  expect(statusText(task)).toContain('Figures: ✓ $19.99, ✓ 555-0142');
});

it.each([
  ['lacks a sentence', inScript(([a, , c]) => [a, c]), /script.*lacks "Bring the whole family"/],
  ['repeats a sentence', inScript(([a, b, c]) => [a, b, b, c]), /script.*repeats or adds/],
  ['ends cleanly, but early', inScript(([a, b]) => [a, b]), /script.*lacks "Call five/],
  ['has half the legal text', inLegal(([a]) => [a]), /legal text.*lacks "Limit one per customer"/],
  ['says the legal text twice', inLegal((all) => [...all, ...all]), /legal text.*repeats or adds/],
  ['turns the legal text round', inLegal(([, b]) => ['Valid on holidays.', b]), /legal text.*lacks "Not"/],
])('asks twice more for a read that %s, then fails and quotes it', async (_, reply, reason) => {
  speech.always = reply;
  const task = await ad.send(BRIEF);
  expect([task.status.state, task.artifacts, speech.requests.length]).toEqual(['failed', [], 4]);
  expect(statusText(task)).toMatch(reason);
  expect(statusText(task)).toMatch(/Heard: "\w/);
});

it('asks once more for a wrong figure, and then delivers with a warning that quotes both', async () => {
  speech.always = wrongPrice;
  const task = await ad.send(BRIEF);
  const { heard, warnings } = reportOf(task);
  expect(speech.requests).toHaveLength(3);
  expect(warnings).toEqual([expect.stringMatching(/^\$19\.99 was heard as "\$?12\.?99"/)]);
  expect(heard.figures.map((figure) => figure.heard)).toEqual([false, true]);
  expect(statusText(task)).toMatch(/pies for \[\$?12\.?99\?\]/);
});

it('airs the second take if its figure is right', async () => {
  speech.next.push(wrongPrice);
  expect(reportOf(await ad.send({ ...BRIEF, legal: undefined, duration: 12 })).warnings).toEqual([]);
  expect(speech.requests).toHaveLength(2);
});

it('gives an own recording its transcript', async () => {
  const read = file('read', wav(await realSpeech('Bring the whole family.'), RATE), 'mine.wav');
  expect(reportOf(await ad.send({ business: 'Acme', duration: 6 }, read)).heard).toMatchObject({
    text: expect.stringMatching(/^bring the whole family/i),
    wordErrorRate: null,
  });
});

it('says that nothing listened to another language', async () => {
  speech.always = undefined;
  const brief = { business: 'Acme', copy: 'Dos pizzas grandes, solo hoy.', language: 'es', duration: 6 };
  expect(reportOf(await ad.send(brief))).toMatchObject({
    heard: null,
    unheard: 'Nothing listened to the ad. The recogniser knows only English.',
  });
});
