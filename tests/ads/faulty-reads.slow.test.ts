// What is caught by a read's sound alone. tests/voice has what needs the recogniser.
import { beforeEach, expect, it } from 'vitest';
import { download, reportOf, statusText } from '../support/a2a.ts';
import { serve } from '../support/backline.ts';
import { openAiError, startOpenAiSpeech } from '../support/doubles/openai.ts';
import { freshEnvironment } from '../support/environment.ts';
import { bursts } from '../support/meter.ts';
import { buzz, convert, joined, noise, wav, wordsOf } from '../support/sound.ts';

const RATE = 24_000;
const speech = await startOpenAiSpeech();
const { ad } = await serve(await freshEnvironment(speech.env));
beforeEach(() => void speech.reset());

const BRIEF = { business: 'Acme', copy: wordsOf(18), verbatim: true, duration: 15, music: 'none' };
const LEGAL = 'Terms apply here. Ask in store.';
const answer =
  (make) =>
  ({ body }) => ({ body: make(body.input) });
const firstPart = (samples, share) => samples.subarray(0, Math.round(samples.length * share));
const asWav = (text) => wav(buzz(text, RATE), RATE);
const asMp3 = (text) => convert(asWav(text), [], 'mp3');

it.each([
  ['WAV', asWav],
  ['MP3', asMp3],
])('airs every sentence of a server that sends a %s file for each, back to back', async (_, encode) => {
  speech.always = answer((text) => Buffer.concat(text.split(/(?<=\.) /).map(encode)));
  const task = await ad.send({ ...BRIEF, legal: LEGAL });
  expect([reportOf(task).warnings, speech.requests.length]).toEqual([[], 2]);
  expect(bursts(await download(task, 'ad.mp3'))).toHaveLength(18 + 6);
});

const FAULTS = [
  [
    'stops in a word',
    (text) => wav(firstPart(buzz(text, RATE), 0.58), RATE),
    'stops in the middle of a word',
  ],
  [
    'is a WAV file that lacks its end',
    (text) => asWav(text).subarray(0, -50_000),
    'shorter than its header says',
  ],
  [
    'is an MP3 file that lacks its end',
    (text) => firstPart(asMp3(text), 0.8),
    'shorter than its header says',
  ],
  [
    'ends in static',
    (text) => wav(joined(buzz(text, RATE), noise(RATE, 0.2)), RATE),
    'noise in place of speech',
  ],
  ['is only noise', () => wav(noise(8 * RATE, 0.2), RATE), 'noise in place of speech at 0.0 s'],
  ['is far too short for its words', () => asWav('Fresh bread baked.'), 'so words may be missing'],
];

it.each(FAULTS)('asks twice more for a read that %s, and then fails', async (_, make, reason) => {
  speech.always = answer(make);
  const task = await ad.send(BRIEF);
  expect([task.status.state, task.artifacts, speech.requests.length]).toEqual(['failed', [], 3]);
  expect(statusText(task)).toMatch(new RegExp(`asked 3 times, and the read of the script .*${reason}`));
});

it('airs the retake of a bad read, and does not buy the good one again', async () => {
  let spoilt = 0;
  speech.always = ({ body }) =>
    body.input === LEGAL && spoilt++ < 2 ? { body: wav(noise(3 * RATE, 0.2), RATE) } : undefined;
  const task = await ad.send({ ...BRIEF, legal: LEGAL });
  expect(reportOf(task).warnings).toEqual([]);
  expect(speech.requests.map(({ body }) => body.input).sort()).toEqual([BRIEF.copy, LEGAL, LEGAL, LEGAL]);
  expect(bursts(await download(task, 'ad.mp3'))).toHaveLength(18 + 6);

  speech.reset();
  reportOf(await ad.send({ revise: task.id, profile: 'podcast' }));
  expect(speech.requests).toEqual([]);
});

it('does not start the count again after an outage between takes', async () => {
  const bad = answer(FAULTS[0][1]);
  speech.next.push(bad, bad, openAiError(503, null, 'Busy'));
  speech.always = bad;
  expect([(await ad.send(BRIEF)).status.state, speech.requests.length]).toEqual(['failed', 4]);
});

it('asks the voice afresh when a task that failed so is retried', async () => {
  speech.always = answer(FAULTS[0][1]);
  const { id } = await ad.send(BRIEF);
  speech.reset();
  const task = await ad.send({ revise: id });
  expect([bursts(await download(task, 'ad.mp3')).length, speech.requests.length]).toEqual([18, 1]);
});

it('warns of legal text that is long enough to have been said twice', async () => {
  const legal = 'Conditions apply throughout. Enquire within.';
  speech.always = answer((text) => asWav(text === legal ? `${text} ${text} ${text}` : text));
  expect(reportOf(await ad.send({ ...BRIEF, legal, duration: 18 })).warnings).toEqual([
    expect.stringMatching(/^Listen to the read of the legal text.*words may be repeated/),
  ]);
});

it('says that nothing listened, and why', async () => {
  const task = await ad.send(BRIEF);
  const unheard = 'Nothing listened to the ad. BACKLINE_LISTEN is off.';
  expect(reportOf(task)).toMatchObject({ heard: null, unheard });
  expect(statusText(task)).toContain(unheard);
});

it('gives a voice that takes only letters a respelling of IPA', async () => {
  await ad.send({ ...BRIEF, copy: 'Ask for Siobhan today.', pronunciations: { Siobhan: '/ʃɪˈvɔːn/' } });
  expect(speech.requests[0].body.input).toBe('Ask for shi-vawn today.');
});
