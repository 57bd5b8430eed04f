import { importSong, TONES } from '@backline/contracts';
import { describe, expect, it } from 'vitest';
import { composeBed } from '../../workers/music/src/composer/compose-bed.ts';
import { seededRandom } from '../../workers/music/src/composer/random.ts';
import { synthesise } from '../../workers/music/src/composer/synthesise.ts';
import { convert, tone, wav } from '../support/sound.ts';
import { stepRunner } from '../support/steps.ts';

const RATE = 22_050;
const steps = stepRunner({});

async function listen(samples) {
  const mp3 = convert(wav(samples, RATE), ['-b:a', '64k', '-compression_level', '9'], 'mp3');
  const { track, warnings } = await steps.run(importSong, { file: steps.store(mp3) });
  return { ...track, warnings };
}

/** Kick, snare and swung hi-hats from a loose drummer, with stray kicks, over hiss. */
function drums(beats, seconds, seed) {
  const random = seededRandom(seed);
  const noise = () => 2 * random() - 1;
  const samples = new Float32Array(seconds * RATE).map(() => 0.04 * noise());
  const kick = (time) => Math.sin(2 * Math.PI * (55 * time + 1.5 * (1 - Math.exp(-40 * time))));
  function hit(time, level, decay, sound) {
    const start = Math.round((time + 0.008 * noise()) * RATE);
    const strength = level * (1 + 0.2 * noise());
    for (let i = 0; i < RATE / 4; i++)
      samples[start + i] += strength * sound(i / RATE) * Math.exp((-decay * i) / RATE);
  }
  for (const [index, time] of beats.entries()) {
    const swung = time + (((beats[index + 1] ?? time) - time) * 2) / 3;
    if (index % 2 === 0) hit(time, 0.4, 20, kick);
    else hit(time, 0.3, 25, noise);
    hit(time, 0.1, 70, noise);
    hit(swung, 0.1, 70, noise);
    if (random() < 0.25) hit(swung, 0.3, 20, kick);
  }
  return samples;
}

function grid(bpm, from, to) {
  return Array.from(
    { length: Math.floor(((to - from) * bpm) / 60) + 1 },
    (_, index) => from + (index * 60) / bpm,
  );
}

/** At double the tempo, the beats between the true ones are right too. */
function expectBeats({ tempo, beats }, bpm, truth) {
  const multiple = 2 ** Math.round(Math.log2(tempo / bpm));
  expect([0.5, 1, 2]).toContain(multiple);
  expect(Math.abs(tempo / multiple / bpm - 1)).toBeLessThan(0.02);
  const allowed = multiple === 2 ? truth.flatMap((time) => [time, time + 30 / bpm]) : truth;
  const errors = beats.map((beat) => Math.min(...allowed.map((time) => Math.abs(time - beat))));
  expect(Math.max(...errors)).toBeLessThan(0.05);
  expect(beats.length).toBeGreaterThan(0.85 * truth.length * multiple);
}

describe('tempo and beats', () => {
  it.each([70, 72, 83, 97, 110, 124, 139, 155, 170])('of swung, noisy drums at %i bpm', async (bpm) => {
    const truth = grid(bpm, 1.3, 23);
    expectBeats(await listen(drums(truth, 25, bpm)), bpm, truth);
  });

  it.each(TONES)('of a %s arrangement', async (mood) => {
    const score = composeBed({ tone: mood, seconds: 20, seed: 7 });
    const [left, right] = await synthesise(score, RATE);
    expectBeats(
      await listen(left.map((sample, i) => (sample + right[i]) / 2)),
      score.bpm,
      grid(score.bpm, 0, 20),
    );
  });

  it('of a fast waltz, which is not counted in halves of its bar', async () => {
    const truth = grid(156, 0.5, 19);
    const samples = new Float32Array(20 * RATE);
    for (const [index, time] of truth.entries()) {
      const [hertz, level] = index % 3 === 0 ? [110, 0.9] : [440, 0.15];
      const note = tone(hertz, 0.35, RATE, level).map((sample, i) => sample * Math.exp((-20 * i) / RATE));
      samples.set(note, Math.round(time * RATE));
    }
    expectBeats(await listen(samples), 156, truth);
  });

  it('follows a band that speeds up', async () => {
    const truth = [0.5];
    while (truth.at(-1) < 39) truth.push(truth.at(-1) + 60 / (98 + truth.at(-1) / 10));
    expectBeats(await listen(drums(truth, 40, 1)), 100, truth);
  });

  it('counts on through a break', async () => {
    const truth = grid(100, 0.5, 29);
    expectBeats(await listen(drums(truth, 30, 2).fill(0, 12 * RATE, 16 * RATE)), 100, truth);
  });

  const random = seededRandom(3);
  const chord = [220, 277.2, 329.6].map((hertz) => tone(hertz, 20, RATE, 0.2));
  const scattered = Array.from({ length: 40 }, () => random() * 29).sort((a, b) => a - b);

  it.each([
    ['a tone', tone(440, 20, RATE)],
    ['a held chord', chord[0].map((sample, i) => sample + chord[1][i] + chord[2][i])],
    ['noise', new Float32Array(20 * RATE).map(() => random() - 0.5)],
    ['drums hit at random', drums(scattered, 30, 4)],
  ])('are absent from %s', async (_, samples) => {
    const { tempo, beats, warnings } = await listen(samples);
    expect([tempo, beats, warnings]).toEqual([null, [], ['No steady beat was found in the song.']]);
  });
});

describe('sections', () => {
  const steady = drums(grid(120, 0, 47.5), 48, 5);

  it('start on the beats where the sound changes', async () => {
    const layers = [110, 330, 660, 1320].map((hertz) => tone(hertz, 48, RATE, 0.07));
    const isChorus = (i) => i >= 16 * RATE && i < 32 * RATE;
    const song = steady.map((sample, i) =>
      layers.reduce((sum, layer) => sum + (isChorus(i) ? layer[i] : 0), sample),
    );
    const { sections, beats } = await listen(song);
    expect(sections.map(({ name }) => name)).toEqual(['Part 1', 'Part 2', 'Part 3']);
    expect(sections.map(({ end }) => end)).toEqual([16, 32, 48].map((time) => expect.closeTo(time, 1)));
    for (const { start } of sections.slice(1)) expect(beats).toContain(start);
  });

  it('are one for a sound that does not change', async () => {
    expect((await listen(steady)).sections).toHaveLength(1);
  });
});
